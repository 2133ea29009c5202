import { type Clock, SECOND } from '../../../shared/time.ts';

/** Long enough for a sleeping file server to wake. */
export const PATIENCE = 20 * SECOND;

export class NoAnswer extends Error {
  constructor() {
    super(`no answer in ${PATIENCE / SECOND} s`);
  }
}

interface Job {
  readonly place: string;
  start(): Promise<void>;
}

/**
 * Bounds work that may hang. Node runs file operations and name look-ups on four threads, which the journal needs too,
 * and an operation on a dead share holds its thread until the system gives up.
 */
export class Lanes {
  readonly #count: number;
  readonly #clock: Clock;
  readonly #waiting = new Set<Job>();
  readonly #busy = new Set<string>();

  constructor(count: number, clock: Clock) {
    this.#count = count;
    this.#clock = clock;
  }

  /**
   * A place has one lane at most, so that a dead one does not hold up the others. Past `PATIENCE` this rejects, but
   * work that has begun keeps its lane until it ends, because it still has its thread.
   */
  run<Value>(place: string, work: () => Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      const job: Job = { place, start: () => work().finally(cancelDeadline).then(resolve, reject) };
      const cancelDeadline = this.#clock.after(PATIENCE, () => {
        this.#waiting.delete(job);
        reject(new NoAnswer());
      });
      this.#waiting.add(job);
      this.#admit();
    });
  }

  #admit(): void {
    for (const job of this.#waiting) {
      if (this.#busy.size >= this.#count) return;
      if (this.#busy.has(job.place)) continue;
      this.#waiting.delete(job);
      this.#busy.add(job.place);
      void job.start().finally(() => {
        this.#busy.delete(job.place);
        this.#admit();
      });
    }
  }
}
