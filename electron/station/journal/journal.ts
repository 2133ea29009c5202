import { isRoutine } from '../../../shared/calls/fold.ts';
import { type Entry, JOURNAL_VERSION, type JournalEvent, type Stamp } from '../../../shared/journal/entry.ts';
import type { Clock, Moment } from '../../../shared/time.ts';
import { dayOf, fileStartingWith, type JournalFile } from './files.ts';
import { writeLine } from './line.ts';
import { type DiskWatcher, JournalWriter } from './writer.ts';

/**
 * What is held in memory while the disk fails: about 12,000 records. Heartbeats and our own messages are given up
 * at a quarter of it, to leave room for locations. Past it, calls still show but are not stored.
 */
export const MAX_BACKLOG_BYTES = 64 * 1024 * 1024;

/** The end of the chain, which the next entry follows. */
export type Head = Pick<Stamp, 'seq' | 'hash' | 'at' | 'tick' | 'workstation'>;

export interface JournalOptions extends DiskWatcher {
  readonly folder: string;
  readonly head: Head;
  /** The file to go on with, if its day is not over and it can be written. */
  readonly file?: JournalFile;
  readonly clock: Clock;
}

/** Numbers, times and chains each event, and hands it to the writer. */
export class Journal {
  readonly workstation: string;
  readonly #folder: string;
  readonly #clock: Clock;
  readonly #writer: JournalWriter;
  readonly #tickOffset: number;
  #seq: number;
  #hash: string;
  #file: JournalFile | undefined;
  #firstDropped: number | undefined;

  constructor({ folder, head, file, clock, ...watcher }: JournalOptions) {
    this.workstation = head.workstation;
    this.#folder = folder;
    this.#clock = clock;
    this.#seq = head.seq;
    this.#hash = head.hash;
    this.#file = file;
    this.#writer = new JournalWriter(head.seq, clock, watcher);
    // Ticks go on from the last run's. The time between runs counts too, as far as the wall clock knows it.
    this.#tickOffset = head.tick + Math.max(0, clock.wall() - Date.parse(head.at)) - clock.monotonic();
  }

  /** The number of the last entry. */
  get seq(): number {
    return this.#seq;
  }

  get durable(): number {
    return this.#writer.durable;
  }

  get backlogBytes(): number {
    return this.#writer.backlogBytes;
  }

  now(): Moment {
    return {
      at: new Date(this.#clock.wall()).toISOString(),
      tick: Math.floor(this.#clock.monotonic() + this.#tickOffset),
    };
  }

  /**
   * Returns at once, with the entry as a reader will find it, or nothing for a routine event that there is no room
   * for. A routine event is written at once too, but flushed only with the next that is not, unless `flush` is set.
   */
  append(event: JournalEvent, flush = false): Entry | undefined {
    const backlog = this.#writer.backlogBytes;
    if (isRoutine(event) && backlog > MAX_BACKLOG_BYTES / 4) return undefined;
    if (backlog > MAX_BACKLOG_BYTES) {
      const { entry } = this.#stamp(event);
      this.#firstDropped ??= entry.seq;
      return entry;
    }
    if (this.#firstDropped !== undefined) this.#store({ type: 'gap', first: this.#firstDropped }, true);
    this.#firstDropped = undefined;
    return this.#store(event, flush || !isRoutine(event));
  }

  /** Settles once all that is not routine is on the disk, or the disk has had its second. It never rejects. */
  flushed(): Promise<void> {
    return this.#writer.flushed();
  }

  /** Gives the number of entries that could not be written. */
  async close(): Promise<number> {
    const dropped = this.#firstDropped === undefined ? 0 : this.#seq - this.#firstDropped + 1;
    return dropped + (await this.#writer.close());
  }

  #stamp(event: JournalEvent): { line: string; entry: Entry } {
    const line = writeLine(
      {
        v: JOURNAL_VERSION,
        seq: this.#seq + 1,
        ...this.now(),
        workstation: this.workstation,
        prev: this.#hash,
      },
      event,
    );
    // Only now, so that an event that cannot be written leaves no hole in the numbers.
    this.#seq++;
    // The live board folds what was written and not what was meant, so a replay cannot differ from it.
    return { line, entry: JSON.parse(line) };
  }

  #store(event: JournalEvent, sync: boolean): Entry {
    const { line, entry } = this.#stamp(event);
    this.#hash = entry.hash;
    if (this.#file?.day !== dayOf(entry)) this.#file = fileStartingWith(this.#folder, entry);
    this.#writer.add({ path: this.#file.path, seq: entry.seq, bytes: Buffer.from(`${line}\n`), sync });
    return entry;
  }
}
