/** A clock that moves only when a test moves it. */
export class ManualClock {
  #wall;
  #elapsed = 0;
  #timers = new Set();

  constructor(start = '2026-06-04T19:51:10.000Z') {
    this.#wall = Date.parse(start);
  }

  wall = () => this.#wall + this.#elapsed;
  monotonic = () => this.#elapsed;

  after = (milliseconds, callback) => {
    const timer = { due: this.#elapsed + Math.max(0, milliseconds), callback };
    this.#timers.add(timer);
    return () => this.#timers.delete(timer);
  };

  /** Timers that have neither run nor been cancelled. After a clean stop there are none. */
  get pending() {
    return this.#timers.size;
  }

  /** Runs each timer that falls due, in order, with the clock at its time. */
  advance(milliseconds) {
    const end = this.#elapsed + milliseconds;
    for (;;) {
      const [next] = [...this.#timers].filter(({ due }) => due <= end).sort((a, b) => a.due - b.due);
      if (!next) break;
      this.#timers.delete(next);
      this.#elapsed = next.due;
      next.callback();
    }
    this.#elapsed = end;
  }

  /** Moves the wall clock alone, as an administrator or a time server would. */
  setWall(time) {
    this.#wall = Date.parse(time) - this.#elapsed;
  }
}
