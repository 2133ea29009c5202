import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Journal } from './journal/journal.ts';

/** In milliseconds: about as long as the work can keep a message from being read. */
const SLICE = 2;
/** Leaves nine tenths of the time to calls. */
const REST = 9 * SLICE;

/** Cuts long work on the station's thread into short slices: `if (slices.spent) await slices.next()`. */
export class Slices {
  readonly #signal?: AbortSignal;
  readonly #journal?: Pick<Journal, 'flushed'>;
  #began = performance.now();

  /** An Ok waits for its entry's flush, which takes several turns. Given the `journal`, the work stands aside for them all. */
  constructor(signal?: AbortSignal, journal?: Pick<Journal, 'flushed'>) {
    this.#signal = signal;
    this.#journal = journal;
  }

  get spent(): boolean {
    return performance.now() - this.#began > SLICE;
  }

  /** Rejects once the signal has aborted. */
  async next(): Promise<void> {
    await nextTurn();
    await this.#journal?.flushed().then(() => nextTurn());
    this.#signal?.throwIfAborted();
    this.#began = performance.now();
  }
}

/** For work that nobody is waiting for. While the journal grows, it also rests after each slice. */
export class SpareSlices extends Slices {
  readonly #journal: Pick<Journal, 'seq'>;
  #seen: number;

  constructor(signal: AbortSignal, journal: Pick<Journal, 'flushed' | 'seq'>) {
    super(signal, journal);
    this.#journal = journal;
    this.#seen = journal.seq;
  }

  override async next(): Promise<void> {
    await nextTurn();
    const { seq } = this.#journal;
    if (seq !== this.#seen) await sleep(REST);
    this.#seen = seq;
    await super.next();
  }
}
