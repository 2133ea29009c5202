/** Imports and checks journals in the background, one task at a time, and tells the screen how far it is. */
import { isAbsolute } from 'node:path';
import { setTimeout as rest } from 'node:timers/promises';
import type { Mode } from '../../../shared/journal/entry.ts';
import type { ReviewAct } from '../../../shared/review/act.ts';
import type { ImportOutcome, JournalWork, Verdict } from '../../../shared/review/journals.ts';
import type { Clock } from '../../../shared/time.ts';
import { journalFolder, listFiles, sizeOfFile } from '../journal/files.ts';
import { verifyJournal } from '../journal/verify.ts';
import { causeOf } from '../plain-error.ts';
import { reportDefect } from '../report-defect.ts';
import { findJournals, MAX_FOLDERS } from './import/find-journals.ts';
import { importJournal } from './import/import-journal.ts';
import type { Shelf } from './shelf.ts';

/** Work rests after each stretch, so that an acknowledgement never waits behind more than one. */
const STRETCH_BYTES = 256 * 1024;
const REST_MILLISECONDS = 1;

interface Options {
  readonly shelf: Shelf;
  readonly mode: Mode;
  readonly clock: Clock;
  /** The last of our own entries that is known to be flushed. */
  readonly durable: () => number;
  readonly onChange: () => void;
}

type Note = (act: ReviewAct) => Promise<void>;

async function sizeOfJournal(folder: string): Promise<number> {
  let size = 0;
  for (const { path } of await listFiles(folder)) size += await sizeOfFile(path).catch(() => 0);
  return size;
}

export class JournalTasks {
  readonly #options: Options;
  readonly #stopping = new AbortController();
  #work: JournalWork = { outcomes: [], verdicts: [] };
  #sinceRest = 0;

  constructor(options: Options) {
    this.#options = options;
  }

  get work(): JournalWork {
    return this.#work;
  }

  /** False when another task is running. Windows' "Copy as path" puts quotes around a path. */
  startImport(typed: string, note: Note): boolean {
    return this.#start('import', () => this.#import(typed.trim().replace(/^"(.*)"$/, '$1'), note));
  }

  startVerify(which: 'all' | 'unverified'): boolean {
    const isDue = (journal: string): boolean =>
      which === 'all' || !this.#work.verdicts.some((each) => each.journal === journal);
    return this.#start('verify', () => this.#verify(this.#options.shelf.journals().filter(isDue)));
  }

  /** It does not wait, since a network share may never answer. */
  close(): void {
    this.#stopping.abort();
  }

  #start(task: 'import' | 'verify', run: () => Promise<void>): boolean {
    if (this.#work.running) return false;
    this.#update({ running: { task, percent: 0 }, ...(task === 'import' && { outcomes: [] }) });
    this.#options.shelf.loaded
      .then(run)
      .catch((error: unknown) => this.#stopping.signal.aborted || reportDefect(`running ${task}`, error))
      .finally(() => this.#update({ running: undefined }));
    return true;
  }

  #update(changes: Partial<JournalWork>): void {
    this.#work = { ...this.#work, ...changes };
    this.#options.onChange();
  }

  #progress(task: 'import' | 'verify', share: number): void {
    const percent = Math.min(99, Math.floor(100 * share));
    const { running } = this.#work;
    if (running?.task !== task || running.percent !== percent) this.#update({ running: { task, percent } });
  }

  readonly #pace = (bytes: number): Promise<void> | undefined => {
    const { signal } = this.#stopping;
    signal.throwIfAborted();
    this.#sinceRest += bytes;
    if (this.#sinceRest < STRETCH_BYTES) return undefined;
    this.#sinceRest = 0;
    return rest(REST_MILLISECONDS, undefined, { signal });
  };

  /** The journal folders to import, or why there are none. */
  async #find(folder: string): Promise<string[] | ImportOutcome> {
    if (!isAbsolute(folder)) return { folder, kind: 'not-absolute' };
    try {
      const found = await findJournals(folder, this.#stopping.signal);
      if (!found) return { folder, kind: 'too-wide', limit: MAX_FOLDERS };
      return found.length > 0 ? found : { folder, kind: 'no-journal' };
    } catch (error) {
      return { folder, kind: 'failed', cause: causeOf(error) };
    }
  }

  async #import(path: string, note: Note): Promise<void> {
    const { shelf, mode } = this.#options;
    const conclude = async (outcome: ImportOutcome): Promise<void> => {
      this.#update({ outcomes: [...this.#work.outcomes, outcome] });
      await note({ kind: 'import', outcome });
    };
    const found = await this.#find(path);
    if (!Array.isArray(found)) return conclude(found);
    for (const [index, folder] of found.entries()) {
      const progress = (share: number): void => this.#progress('import', (index + share) / found.length);
      await conclude(await importJournal(folder, { shelf, mode, pace: this.#pace, progress }));
    }
    const grown = this.#work.outcomes.flatMap((each) => ('entries' in each && each.journal) || []);
    await this.#verify([...new Set(grown)]);
  }

  async #verify(journals: readonly string[]): Promise<void> {
    for (const [index, journal] of journals.entries()) {
      const verdict = await this.#verdictOn(journal, (share) =>
        this.#progress('verify', (index + share) / journals.length),
      );
      this.#stopping.signal.throwIfAborted();
      this.#update({
        verdicts: [...this.#work.verdicts.filter((each) => each.journal !== journal), verdict],
      });
    }
  }

  async #verdictOn(journal: string, progress: (share: number) => void): Promise<Verdict> {
    const { shelf, clock, durable } = this.#options;
    const checkedAt = new Date(clock.wall()).toISOString();
    const folder = journalFolder(shelf.homeOf(journal));
    const reaches =
      journal === shelf.own ? durable() : shelf.imported.find((each) => each.journal === journal)?.logHead;
    try {
      const size = await sizeOfJournal(folder);
      let read = 0;
      const pace = (bytes: number): Promise<void> | undefined => {
        read += bytes;
        progress(read / (size || 1));
        return this.#pace(bytes);
      };
      const {
        findings: [first],
        last,
        period,
      } = await verifyJournal(folder, shelf.checkpointsOf(journal), { reaches, pace });
      const broken = first && {
        kind: first.kind,
        seq: first.seq,
        through: 'through' in first ? first.through : first.seq,
      };
      return { journal, checkedAt, kind: 'checked', period, last, broken };
    } catch (error) {
      return { journal, checkedAt, kind: 'unreadable', cause: causeOf(error) };
    }
  }
}
