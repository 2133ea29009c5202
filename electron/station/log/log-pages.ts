/** Serves the renderer's log a page at a time: recent changes from memory, older ones folded from the journal. */

import { forget } from '../../../shared/calls/forget.ts';
import type { Stamp } from '../../../shared/journal/entry.ts';
import { type Hole, wasPruned } from '../../../shared/journal/pruning.ts';
import { mergeChanges } from '../../../shared/log/changes.ts';
import type { LogChanges, LogPage } from '../../../shared/log/rows.ts';
import { takeEntry } from '../../../shared/log/take-entry.ts';
import { Turns } from '../../../shared/turns.ts';
import { CHECKPOINT_INTERVAL, type Checkpoints } from '../journal/checkpoints.ts';
import { readEntries } from '../journal/reader.ts';
import type { Slices } from '../slices.ts';

/** Enough that a screen that keeps up never causes a read, even while the disk is failing. */
const MAX_RECENT = 1000;

type Folded = Omit<LogPage, 'through' | 'durable'>;

function withholding(tooOld: number | undefined): Pick<LogPage, 'after' | 'withheld'> | undefined {
  return tooOld === undefined ? undefined : { after: tooOld, withheld: true };
}

function without(holes: readonly Hole[], changes: LogChanges): LogChanges {
  const stays = (id: string): boolean => !wasPruned(holes, id);
  return {
    ...changes,
    calls: changes.calls.filter(({ key }) => stays(key)),
    lookups: changes.lookups.filter(({ key }) => stays(key)),
    locations: changes.locations.filter(({ id }) => stays(id)),
    discrepancies: changes.discrepancies.filter(({ id }) => stays(id)),
  };
}

export class LogPages {
  readonly #folder: string;
  readonly #checkpoints: Checkpoints;
  readonly #recent: { readonly seq: number; readonly tick: number; readonly changes: LogChanges }[] = [];
  /** Every change above this number is in `#recent`. */
  #floor: number;
  #holes: readonly Hole[] = [];
  /** Folds run one after another, however many screens ask. */
  readonly #folds = new Turns();

  constructor(folder: string, checkpoints: Checkpoints, head: number) {
    this.#folder = folder;
    this.#checkpoints = checkpoints;
    this.#floor = head;
  }

  get head(): number {
    return this.#recent.at(-1)?.seq ?? this.#floor;
  }

  add({ seq, tick }: Stamp, changes: LogChanges): void {
    this.#recent.push({ seq, tick, changes });
    if (this.#recent.length > MAX_RECENT) this.#floor = this.#recent.shift()?.seq ?? this.#floor;
  }

  forget(holes: readonly Hole[]): void {
    this.#holes = holes;
    for (const [index, each] of this.#recent.entries())
      this.#recent[index] = { ...each, changes: without(holes, each.changes) };
  }

  /**
   * The newest part of the range, less the entries from before the tick `since`. Nothing, when that part is neither
   * in memory nor on the disk yet. `slices` paces a reader in the background, which no screen then queues behind.
   */
  async read(
    after: number,
    wanted: number,
    durable: number,
    since: number = Number.NEGATIVE_INFINITY,
    slices?: Slices,
  ): Promise<LogPage | undefined> {
    const through = Math.min(wanted, this.head);
    if (through > this.#floor || after >= through) {
      const asked = this.#recent.filter(({ seq }) => seq > after && seq <= through);
      const tooOld = asked.findLast(({ tick }) => tick < since)?.seq;
      const changes = asked.filter(({ tick }) => tick >= since).map((each) => each.changes);
      return {
        ...mergeChanges(changes),
        after: Math.min(Math.max(after, this.#floor), through),
        ...withholding(tooOld),
        through,
        durable,
      };
    }
    if (through > durable) return undefined;
    const fold = (): Promise<Folded> => this.#fold(after, through, since, slices);
    const page = await (slices ? fold() : this.#folds.take(fold));
    return { ...page, through, durable };
  }

  async #fold(atLeast: number, through: number, since: number, slices?: Slices): Promise<Folded> {
    const start = await this.#checkpoints.startFor(through - 1);
    const after = Math.max(atLeast, start.seq, through - 2 * CHECKPOINT_INTERVAL);
    const changes: LogChanges[] = [];
    let tooOld: number | undefined;
    let { board, seq: saved } = start;
    let reached = start.seq;
    for await (const entry of readEntries(this.#folder, start.seq + 1)) {
      if (entry.seq > through) break;
      if (slices?.spent) await slices.next();
      reached = entry.seq;
      const taken = takeEntry(board, entry);
      board = taken.board;
      if (entry.seq > after && entry.tick < since) tooOld = entry.seq;
      else if (taken.changes && entry.seq > after) changes.push(taken.changes);
      // Saved boards were missing on the way here. Saving them now spares each older page the same long fold.
      if (entry.seq <= after && entry.seq - saved >= CHECKPOINT_INTERVAL) {
        saved = entry.seq;
        // Its days may have been pruned since this fold began.
        await this.#checkpoints.save(entry, forget(board, this.#holes));
      }
    }
    // Pruned days, however many, are one empty page.
    const from = Math.max(atLeast, Math.min(after, reached));
    return { ...without(this.#holes, mergeChanges(changes)), after: from, ...withholding(tooOld) };
  }
}
