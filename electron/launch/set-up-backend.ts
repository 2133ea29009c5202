import type { Backend, MapAnswer, MapRequest, ScreenId } from '../../shared/bridge/bridge.ts';
import { commandSchema, DONE, type Reply, refuse } from '../../shared/bridge/commands.ts';
import type { FeedEvent } from '../../shared/bridge/feed.ts';
import type { Undo } from '../../shared/time.ts';
import { NOT_CONFIGURED } from '../station/map/answers.ts';
import { causeOf } from '../station/plain-error.ts';

type SetUpEvent = Extract<FeedEvent, { type: 'set-up' }>;

interface Subscription {
  readonly listener: (event: FeedEvent) => void;
  readonly screen: ScreenId | undefined;
  leaveTraining?: Undo;
}

/** Stands in while no station runs. It says why, and becomes training only when a person asks. */
export class SetUpBackend implements Backend {
  readonly #subscriptions = new Set<Subscription>();
  readonly #startTraining: () => Promise<Backend>;
  readonly #reason: SetUpEvent;
  #starting: Promise<Reply> | undefined;
  #training: Backend | undefined;
  #closed = false;

  constructor(reason: Omit<SetUpEvent, 'type'>, startTraining: () => Promise<Backend>) {
    this.#reason = { type: 'set-up', ...reason };
    this.#startTraining = startTraining;
  }

  subscribe(listener: (event: FeedEvent) => void, screen?: ScreenId): Undo {
    const subscription: Subscription = { listener, screen };
    this.#subscriptions.add(subscription);
    if (this.#training) subscription.leaveTraining = this.#training.subscribe(listener, screen);
    else listener(this.#reason);
    return () => {
      this.#subscriptions.delete(subscription);
      subscription.leaveTraining?.();
    };
  }

  async request(command: unknown, screen?: ScreenId): Promise<Reply> {
    if (this.#closed) return refuse('unavailable');
    if (this.#training) return this.#training.request(command, screen);
    const type = commandSchema.safeParse(command).data?.type;
    if (type !== 'start-training') return refuse(type === undefined ? 'bad-command' : 'wrong-mode');
    // A double click, or two screens, start it once.
    this.#starting ??= this.#becomeTraining().finally(() => {
      this.#starting = undefined;
    });
    return this.#starting;
  }

  async readMap(request: MapRequest): Promise<MapAnswer> {
    return this.#training?.readMap(request) ?? NOT_CONFIGURED;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#starting;
    await this.#training?.close();
  }

  async #becomeTraining(): Promise<Reply> {
    try {
      this.#training = await this.#startTraining();
    } catch (error) {
      const problem = [this.#reason.problem, causeOf(error)].filter(Boolean).join(' ');
      for (const { listener } of this.#subscriptions) listener({ ...this.#reason, problem });
      return refuse('unavailable');
    }
    for (const subscription of [...this.#subscriptions]) {
      subscription.leaveTraining = this.#training.subscribe(subscription.listener, subscription.screen);
    }
    return DONE;
  }
}
