/** Hands a part the changes to this station's own log, oldest first, from where it last stopped. */
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { mergeChanges } from '../../../shared/log/changes.ts';
import type { LogChanges } from '../../../shared/log/rows.ts';
import { SECOND } from '../../../shared/time.ts';
import { CHECKPOINT_INTERVAL } from '../journal/checkpoints.ts';
import type { Ledger } from '../ledger.ts';
import { type Slices, SpareSlices } from '../slices.ts';
import { pause } from './bus.ts';
import { decode, encode } from './wire.ts';

/** Gathers a burst of changes into one lot. */
const LOOK_INTERVAL = SECOND / 4;

/** How often a follower asks whether its store is still the same one, and saves its cursor. */
const ROUND = 5 * SECOND;

const cursorSchema = z.object({ journal: z.string(), store: z.string(), seq: z.int().min(0) });

/** Every change up to entry `seq` of `journal` has reached `store`. */
type Cursor = z.infer<typeof cursorSchema>;

export interface Taker {
  /** Anything that changes when the store is made anew, such as its time of creation. All is then handed over again. */
  store(): Promise<string>;
  /** What a run of flushed entries changed, as it stood at `through`. After a failure or a crash, a lot comes again. */
  take(changes: LogChanges, through: number): Promise<void>;
  /** Where to begin with no cursor, for a taker that wants nothing up to this entry. */
  beginAfter?(): Promise<number>;
  /** Called after each step that went well, even one with nothing to take. */
  gotOn?(): void;
}

export class LogFollower {
  readonly #ledger: Ledger;
  readonly #file: string;
  #cursor?: Cursor;

  /** The cursor is kept in `centre/NAME.cursor`. Without it, the whole log is handed over. */
  constructor(ledger: Ledger, dataDir: string, name: string) {
    this.#ledger = ledger;
    this.#file = join(dataDir, 'centre', `${name}.cursor`);
  }

  /** Runs until `signal` aborts or the taker fails, and may reject for either. It suits `Bus.whileJoined`. */
  async follow(taker: Taker, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const from = await this.#cursorFor(taker);
      try {
        await this.#followForARound(from, taker, signal);
      } finally {
        if (this.#cursor !== from) await this.#save();
      }
    }
  }

  async #followForARound(from: Cursor, taker: Taker, signal: AbortSignal): Promise<void> {
    const over = performance.now() + ROUND;
    for (let { seq } = from; !signal.aborted && performance.now() < over; ) {
      const slices = new SpareSlices(signal, this.#ledger.journal);
      const through = Math.min(this.#end, seq + CHECKPOINT_INTERVAL);
      const behind = through < this.#end;
      if (through > seq) {
        await taker.take(await this.#read(seq, through, slices), through);
        seq = through;
        this.#cursor = { ...from, seq };
      }
      taker.gotOn?.();
      await (behind ? slices.next() : pause(LOOK_INTERVAL, signal));
    }
  }

  /** After a crash, the number of an entry that was not flushed may mean another. */
  get #end(): number {
    return Math.min(this.#ledger.logHead, this.#ledger.journal.durable);
  }

  async #cursorFor(taker: Taker): Promise<Cursor> {
    const store = await taker.store();
    const { workstation: journal, seq } = this.#ledger.journal;
    this.#cursor ??= decode(cursorSchema, await readFile(this.#file).catch(() => Buffer.of()));
    if (this.#cursor?.journal !== journal || this.#cursor.store !== store || this.#cursor.seq > seq)
      this.#cursor = { journal, store, seq: (await taker.beginAfter?.()) ?? 0 };
    return this.#cursor;
  }

  /** The ledger gives the newest part of a range first. */
  async #read(after: number, through: number, slices: Slices): Promise<LogChanges> {
    const pages: LogChanges[] = [];
    for (let end = through; end > after; ) {
      const page = await this.#ledger.readLog(after, end, undefined, slices);
      if (!page || page.after >= end) throw new Error(`journal entry ${end} cannot be read`);
      pages.unshift(page);
      end = page.after;
    }
    return mergeChanges(pages);
  }

  /** A failure to write costs only a repeat after the next start, and the journal raises the alarm for a failing disk. */
  async #save(): Promise<void> {
    try {
      await mkdir(dirname(this.#file), { recursive: true });
      await writeFile(`${this.#file}.part`, encode({ ...this.#cursor }), { mode: 0o660 });
      await rename(`${this.#file}.part`, this.#file);
    } catch {}
  }
}
