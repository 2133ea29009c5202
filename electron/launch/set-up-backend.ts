import type { Backend, MapAnswer, MapRequest, ScreenId } from '../../shared/bridge/bridge.ts';
import { commandSchema, DONE, type Reply, refuse, type SetUpRefusal } from '../../shared/bridge/commands.ts';
import type { FeedEvent } from '../../shared/bridge/feed.ts';
import type { Undo } from '../../shared/time.ts';
import { NOT_CONFIGURED } from '../station/map/answers.ts';
import { causeOf } from '../station/plain-error.ts';
import type { SetUpAnswers } from './save-set-up.ts';

type SetUpEvent = Extract<FeedEvent, { type: 'set-up' }>;
type Start = () => Promise<Backend | SetUpRefusal>;
type SetUp = (answers: SetUpAnswers) => ReturnType<Start>;

interface Subscription {
  readonly listener: (event: FeedEvent) => void;
  readonly screen: ScreenId | undefined;
  leaveStation?: Undo;
}

/** Stands in while no station runs. It says why, and becomes training or the live station only when a person asks. */
export class SetUpBackend implements Backend {
  readonly #subscriptions = new Set<Subscription>();
  readonly #startTraining: Start;
  readonly #setUp: SetUp | undefined;
  readonly #reason: SetUpEvent;
  #starting: Promise<Reply> | undefined;
  #station: Backend | undefined;
  #closed = false;

  /** `setUp` is left out where there are settings already, which only IT may change. */
  constructor(reason: Omit<SetUpEvent, 'type'>, startTraining: Start, setUp?: SetUp) {
    this.#reason = { type: 'set-up', ...reason };
    this.#startTraining = startTraining;
    this.#setUp = setUp;
  }

  subscribe(listener: (event: FeedEvent) => void, screen?: ScreenId): Undo {
    const subscription: Subscription = { listener, screen };
    this.#subscriptions.add(subscription);
    if (this.#station) subscription.leaveStation = this.#station.subscribe(listener, screen);
    else listener(this.#reason);
    return () => {
      this.#subscriptions.delete(subscription);
      subscription.leaveStation?.();
    };
  }

  async request(input: unknown, screen?: ScreenId): Promise<Reply> {
    if (this.#closed) return refuse('unavailable');
    if (this.#station) return this.#station.request(input, screen);
    const command = commandSchema.safeParse(input).data;
    if (!command) return refuse('bad-command');
    if (command.type === 'start-training') return this.#startOnce(this.#startTraining);
    const setUp = this.#setUp;
    return command.type === 'set-up' && setUp ? this.#startOnce(() => setUp(command)) : refuse('wrong-mode');
  }

  async readMap(request: MapRequest): Promise<MapAnswer> {
    return this.#station?.readMap(request) ?? NOT_CONFIGURED;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#starting;
    await this.#station?.close();
  }

  /** A double click, or two screens, start one station. */
  #startOnce(start: Start): Promise<Reply> {
    this.#starting ??= this.#become(start).finally(() => {
      this.#starting = undefined;
    });
    return this.#starting;
  }

  async #become(start: Start): Promise<Reply> {
    try {
      const started = await start();
      if (typeof started === 'string') return refuse(started);
      this.#station = started;
    } catch (error) {
      const problem = [this.#reason.problem, causeOf(error)].filter(Boolean).join(' ');
      for (const { listener } of this.#subscriptions) listener({ ...this.#reason, problem });
      return refuse('unavailable');
    }
    for (const subscription of [...this.#subscriptions]) {
      subscription.leaveStation = this.#station.subscribe(subscription.listener, subscription.screen);
    }
    return DONE;
  }
}
