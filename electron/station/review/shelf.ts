/** Every journal that this station can read: its own, and the copies under DATA/imported. */

import { hash, randomUUID } from 'node:crypto';
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { LogPage } from '../../../shared/log/rows.ts';
import type { ImportedJournal } from '../../../shared/review/journals.ts';
import { Turns } from '../../../shared/turns.ts';
import { Checkpoints } from '../journal/checkpoints.ts';
import { journalFolder } from '../journal/files.ts';
import { IMPORTED } from '../journal/holes.ts';
import { lastEntry } from '../journal/reader.ts';
import { LogPages } from '../log/log-pages.ts';

const EDITION = 'edition';

interface Copy {
  readonly listing: ImportedJournal;
  readonly checkpoints: Checkpoints;
  readonly pages: LogPages;
}

/** An identity is outside text. The hash tells identities apart, and the letters before it are only for people. */
function safeName(journal: string): string {
  const letters = journal.toLowerCase().replace(/[^a-z0-9]+/g, '-');
  return `${letters.slice(0, 40)}-${hash('sha256', journal).slice(0, 16)}`.replace(/^-+/, '');
}

export class Shelf {
  /** Called after any change to `imported`. */
  onChange: () => void = () => undefined;
  readonly own: string;
  /** Settles once the copies on the disk are found. A start need not wait for it. */
  readonly loaded: Promise<void>;
  /** Calls' histories are folded one at a time, however many are asked for. */
  readonly folds = new Turns();
  readonly #dataDir: string;
  readonly #ownCheckpoints: Checkpoints;
  readonly #copies = new Map<string, Copy>();
  #imported: readonly ImportedJournal[] = [];

  constructor(dataDir: string, own: string) {
    this.own = own;
    this.#dataDir = dataDir;
    this.#ownCheckpoints = new Checkpoints(dataDir);
    this.loaded = this.#load();
  }

  /** By name. It keeps its identity until a copy changes. */
  get imported(): readonly ImportedJournal[] {
    return this.#imported;
  }

  async #load(): Promise<void> {
    const root = join(this.#dataDir, IMPORTED);
    for (const name of await readdir(root).catch(() => [])) {
      const last = await lastEntry(journalFolder(join(root, name)), () => undefined).catch(() => undefined);
      const journal = last?.workstation;
      if (typeof journal === 'string' && journal !== this.own && name === safeName(journal))
        await this.refresh(journal).catch(() => undefined);
    }
  }

  /** Their names, with ours first. */
  journals(): string[] {
    return [this.own, ...this.#imported.map(({ journal }) => journal)];
  }

  /** The folder that holds a journal's `journal` and `checkpoints`, or would if it were imported. */
  homeOf(journal: string): string {
    return journal === this.own ? this.#dataDir : join(this.#dataDir, IMPORTED, safeName(journal));
  }

  /** The folder of its files. Nothing, for a journal that is not here. */
  folderOf(journal: string): string | undefined {
    return journal === this.own || this.#copies.has(journal)
      ? journalFolder(this.homeOf(journal))
      : undefined;
  }

  checkpointsOf(journal: string): Checkpoints | undefined {
    return journal === this.own ? this.#ownCheckpoints : this.#copies.get(journal)?.checkpoints;
  }

  /** A page of an imported journal's log. All of a copy is on the disk. */
  async readLog(journal: string, after: number, through: number): Promise<LogPage | undefined> {
    const pages = this.#copies.get(journal)?.pages;
    return pages?.read(after, through, pages.head);
  }

  /** For a copy that gains entries below its last: whatever was folded without them is out of date. */
  async beginEdition(journal: string): Promise<void> {
    const home = this.homeOf(journal);
    await rm(join(home, 'checkpoints'), { recursive: true, force: true });
    await writeFile(join(home, EDITION), randomUUID(), { mode: 0o660, flush: true });
  }

  /** For a copy that has no files left. */
  unlist(journal: string): void {
    this.#copies.delete(journal);
    this.#imported = this.#imported.filter((each) => each.journal !== journal);
    this.onChange();
  }

  /** Takes in a copy whose files have changed. */
  async refresh(journal: string): Promise<void> {
    const home = this.homeOf(journal);
    const folder = journalFolder(home);
    const logHead = (await lastEntry(folder, () => undefined))?.seq ?? 0;
    const edition = await readFile(join(home, EDITION), 'utf8').catch(() => '');
    const checkpoints = new Checkpoints(home);
    const pages = new LogPages(folder, checkpoints, logHead);
    this.#copies.set(journal, { listing: { journal, logHead, edition }, checkpoints, pages });
    this.#imported = [...this.#copies.values()]
      .map(({ listing }) => listing)
      .sort((a, b) => a.journal.localeCompare(b.journal, 'en', { numeric: true }));
    this.onChange();
  }
}
