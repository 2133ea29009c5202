/**
 * Saved boards, so that neither a start nor a page of the log has to fold the whole journal.
 * They are only a cache: one is used only if the journal still holds the very entry that it was saved at.
 */

import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { BOARD_VERSION, type Board, EMPTY_BOARD } from '../../../shared/calls/board.ts';
import { forget } from '../../../shared/calls/forget.ts';
import type { Entry } from '../../../shared/journal/entry.ts';
import { type Hole, holeAt } from '../../../shared/journal/pruning.ts';
import { journalFolder, sizeOfFile } from './files.ts';
import { crossHoles } from './holes.ts';
import type { Head } from './journal.ts';
import { readEntries } from './reader.ts';
import { surplus } from './thinning.ts';

/** In entries. Folding this many takes about a tenth of a second. */
export const CHECKPOINT_INTERVAL = 2500;

/** The boards saved last are never thinned out: the next pages of the log start from them. */
const SPARED = 32;

export interface Checkpoint {
  readonly head: Head;
  readonly board: Board;
}

/** A board, and the number of the last entry in it. */
export interface FoldStart {
  readonly seq: number;
  readonly board: Board;
}

const NAME = new RegExp(`^board-v${BOARD_VERSION}-(\\d+)\\.json\\.gz$`);
const ANY_NAME = /^board-v\d+-\d+\.json\.gz(\.part)?$/;

function numbersIn(names: readonly string[]): number[] {
  return names.flatMap((name) => Number(NAME.exec(name)?.[1]) || []);
}

export class Checkpoints {
  readonly #folder: string;
  readonly #journal: string;
  #recent: readonly number[] = [];

  constructor(dataDir: string) {
    this.#folder = join(dataDir, 'checkpoints');
    this.#journal = journalFolder(dataDir);
  }

  /** A failure is not reported: it costs only time, and the journal raises the alarm for a failing disk. */
  async save({ seq, hash, at, tick, workstation }: Entry, board: Board): Promise<void> {
    const checkpoint: Checkpoint = { head: { seq, hash, at, tick, workstation }, board };
    this.#recent = [...this.#recent.slice(1 - SPARED), seq];
    try {
      await this.#write(checkpoint);
      await this.#prune();
    } catch {}
  }

  /** The head of the newest one if that lies above `seq`, which shows that the journal once went further. */
  async headAbove(seq: number): Promise<Head | undefined> {
    const [newest = 0] = await this.#numbers();
    return newest > seq ? (await this.#load(newest))?.head : undefined;
  }

  /** Takes the pruned calls out of every saved board. One that cannot be checked for them is removed. */
  async forget(holes: readonly Hole[]): Promise<void> {
    for (const name of await readdir(this.#folder).catch(() => [])) {
      const [seq] = numbersIn([name]);
      const checkpoint = seq && !holeAt(holes, seq) ? await this.#load(seq) : undefined;
      if (checkpoint) {
        const board = forget(checkpoint.board, holes);
        if (board !== checkpoint.board) await this.#write({ ...checkpoint, board });
      } else if (ANY_NAME.test(name)) await rm(join(this.#folder, name), { force: true });
    }
  }

  /** Where a fold up to `seq` can begin, with no pruned days between. */
  async startFor(seq: number): Promise<FoldStart> {
    const saved = await this.#newestSound(seq);
    // Whatever stops this also stops the fold that follows, which reports it.
    return crossHoles(this.#journal, saved, seq).catch(() => saved);
  }

  async #write(checkpoint: Checkpoint): Promise<void> {
    const path = this.#pathOf(checkpoint.head.seq);
    const packed = await promisify(gzip)(JSON.stringify(checkpoint), { level: 1 });
    await mkdir(this.#folder, { recursive: true });
    await writeFile(`${path}.part`, packed, { mode: 0o660 });
    await rename(`${path}.part`, path);
  }

  /** At or below `seq`, else the empty board. */
  async #newestSound(seq: number): Promise<FoldStart> {
    for (const number of await this.#numbers()) {
      const checkpoint = number <= seq ? await this.#load(number) : undefined;
      if (checkpoint && (await this.#holds(checkpoint.head))) return { seq: number, board: checkpoint.board };
    }
    return { seq: 0, board: EMPTY_BOARD };
  }

  /** Also removes what a crash left half written, and what another release saved. */
  async #prune(): Promise<void> {
    const names = await readdir(this.#folder);
    const unwanted = surplus(numbersIn(names), this.#recent).map((seq) => this.#pathOf(seq));
    const beingSaved = this.#recent.map((seq) => `${this.#pathOf(seq)}.part`);
    const strays = names
      .filter((name) => ANY_NAME.test(name) && !NAME.test(name))
      .map((name) => join(this.#folder, name))
      .filter((path) => !beingSaved.includes(path));
    // One at a time, to leave Node's few file threads to the journal.
    for (const path of [...unwanted, ...strays]) await rm(path, { force: true });
  }

  #pathOf(seq: number): string {
    return join(this.#folder, `board-v${BOARD_VERSION}-${seq}.json.gz`);
  }

  /** Newest first. */
  async #numbers(): Promise<number[]> {
    const names = await readdir(this.#folder).catch(() => []);
    return numbersIn(names).sort((a, b) => b - a);
  }

  /** Gzip's own checksum catches a damaged file. */
  async #load(seq: number): Promise<Checkpoint | undefined> {
    try {
      await sizeOfFile(this.#pathOf(seq));
      return JSON.parse((await promisify(gunzip)(await readFile(this.#pathOf(seq)))).toString());
    } catch {
      return undefined;
    }
  }

  async #holds({ seq, hash }: Head): Promise<boolean> {
    const ignore = (): void => undefined;
    for await (const entry of readEntries(this.#journal, seq, ignore, ignore)) return entry.hash === hash;
    return false;
  }
}
