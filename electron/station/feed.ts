import { type ConsoleView, diffView, type FeedEvent, PULSE_INTERVAL } from '../../shared/bridge/feed.ts';
import type { Clock, Moment, Undo } from '../../shared/time.ts';
import { survive } from './report-defect.ts';

type Listener = (event: FeedEvent) => void;

/** One screen's failure is not another's, nor the command's or the message's that it was being told of. */
function tell(listener: Listener, event: FeedEvent): void {
  survive('updating a screen', () => listener(event));
}

/** Keeps every screen up to date. All the changes of one turn of the event loop go out as one patch. */
export class Feed {
  readonly #listeners = new Set<Listener>();
  readonly #view: () => ConsoleView;
  readonly #now: () => Moment;
  readonly #clock: Clock;
  #told: ConsoleView | undefined;
  #pending: NodeJS.Immediate | undefined;
  #stopPulse: Undo | undefined;

  constructor(view: () => ConsoleView, now: () => Moment, clock: Clock) {
    this.#view = view;
    this.#now = now;
    this.#clock = clock;
  }

  subscribe(listener: Listener): Undo {
    this.flush();
    this.#told = this.#view();
    this.#listeners.add(listener);
    if (!this.#stopPulse) this.#schedulePulse();
    tell(listener, { type: 'snapshot', now: this.#now(), view: this.#told });
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size === 0) this.close();
    };
  }

  changed(): void {
    if (this.#told) this.#pending ??= setImmediate(() => this.flush());
  }

  flush(): void {
    clearImmediate(this.#pending);
    this.#pending = undefined;
    if (!this.#told) return;
    const view = this.#view();
    const patch = diffView(this.#told, view);
    this.#told = view;
    if (patch) this.#emit({ type: 'patch', now: this.#now(), patch });
  }

  close(): void {
    this.flush();
    this.#listeners.clear();
    this.#told = undefined;
    this.#stopPulse?.();
    this.#stopPulse = undefined;
  }

  #schedulePulse(): void {
    this.#stopPulse = this.#clock.after(PULSE_INTERVAL, () => {
      this.#schedulePulse();
      this.#emit({ type: 'pulse', now: this.#now() });
    });
  }

  #emit(event: FeedEvent): void {
    for (const listener of this.#listeners) tell(listener, event);
  }
}
