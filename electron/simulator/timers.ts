import type { Clock, Undo } from '../../shared/time.ts';

/** Timers that end together with their owner. */
export class Timers {
  readonly #clock: Clock;
  readonly #running = new Set<Undo>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  after(milliseconds: number, callback: () => void): Undo {
    const cancel = (): void => {
      this.#running.delete(cancel);
      undo();
    };
    const undo = this.#clock.after(milliseconds, () => {
      this.#running.delete(cancel);
      callback();
    });
    this.#running.add(cancel);
    return cancel;
  }

  cancelAll(): void {
    for (const cancel of this.#running) cancel();
  }
}
