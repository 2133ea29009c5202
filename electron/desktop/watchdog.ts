/** Notices a hung page. Chromium does so only when input goes unanswered, and a call-taker may be only reading. */
import { type Clock, SECOND, type Undo } from '../../shared/time.ts';

const PING_INTERVAL = SECOND;
/** Pings are counted, not time, so that waking from sleep or a stall of this process condemns no page. */
const PATIENCE = { running: 5, loading: 20 };

interface Watched {
  readonly ping: () => void;
  readonly onHang: () => void;
}

export class Watchdog {
  readonly #clock: Clock;
  readonly #watched: Watched;
  #pingsLeft = 0;
  #cancel: Undo | undefined;

  constructor(clock: Clock, watched: Watched) {
    this.#clock = clock;
    this.#watched = watched;
  }

  /** A page has begun to load, which on a cold disk is slow. */
  start(): void {
    this.stop();
    this.#pingsLeft = PATIENCE.loading;
    this.#check();
  }

  answered(): undefined {
    this.#pingsLeft = PATIENCE.running;
  }

  stop(): void {
    this.#cancel?.();
  }

  #check(): void {
    if (this.#pingsLeft-- === 0) {
      this.#watched.onHang();
      return;
    }
    this.#cancel = this.#clock.after(PING_INTERVAL, () => this.#check());
    this.#watched.ping();
  }
}
