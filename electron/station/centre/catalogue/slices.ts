import { setImmediate as nextTurn } from 'node:timers/promises';

/** In milliseconds: about as long as the work can delay an acknowledgement at each of its steps. */
const SLICE = 2;

/** Cuts long work on the station's thread into short slices: `if (slices.spent) await slices.next()`. */
export class Slices {
  readonly #signal: AbortSignal;
  #began = performance.now();

  constructor(signal: AbortSignal) {
    this.#signal = signal;
  }

  get spent(): boolean {
    return performance.now() - this.#began > SLICE;
  }

  /** Rejects once the signal has aborted. */
  async next(): Promise<void> {
    await nextTurn();
    this.#signal.throwIfAborted();
    this.#began = performance.now();
  }
}
