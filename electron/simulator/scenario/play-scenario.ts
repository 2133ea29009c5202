/** Plays a scenario on the simulated network: it places the call, then takes the steps in order. */
import type { AliRecord } from '../../../shared/ali/record.ts';
import type { Words } from '../../../shared/bridge/scenarios.ts';
import { type Clock, SECOND, type Undo } from '../../../shared/time.ts';
import type { Handset } from '../locating.ts';
import type { SimulatedNetwork } from '../network.ts';
import { Timers } from '../timers.ts';
import type { AliName, WireEvent } from '../wire.ts';
import { Caller } from './caller.ts';
import { firstRecord } from './first-record.ts';
import type { Scenario, Step } from './schema.ts';

const KMH = { walk: 5, run: 11, drive: 50 } as const;
const FAULTS = { 'drop-link': 'drop', 'silence-link': 'silence', 'restore-link': 'restore' } as const;
const ALIS = { a: ['A'], b: ['B'], both: ['A', 'B'] } as const;
const REBID_SECONDS = 3;

/** How long a hang-up waits for a restored link to carry it. */
const RELINK_DEADLINE = 5 * SECOND;

export interface Stage {
  readonly network: SimulatedNetwork;
  readonly clock: Clock;
  /** The position that answers. */
  readonly position: string;
  /** Counts calls, so that each has a CallId of its own. */
  readonly turn: number;
  /** Gives an instruction to the person at the screen. */
  readonly say: (words: Words) => void;
}

export interface Playing {
  /** The call's first record. */
  readonly record: AliRecord;
  /** Resolves when the call has been hung up, by a step or by `stop`. */
  readonly ended: Promise<void>;
  /** Restores the links that the scenario broke, and hangs up. */
  stop(): void;
  /** Takes no more steps and leaves the call as it is, for a network that is about to close. */
  abandon(): void;
}

type Cue = NonNullable<Step['after']>;

function cueOf(event: WireEvent, { callId }: AliRecord): Cue | undefined {
  if (event.kind === 'request') {
    return event.verdict === 'accepted' && event.callId === callId ? 'rebid' : undefined;
  }
  if (event.kind !== 'response' || !event.record.phase2 || event.record.callId !== callId) return undefined;
  return event.inResponseTo ? 'answer' : 'fix';
}

class Performance implements Playing {
  readonly record: AliRecord;
  readonly #stage: Stage;
  readonly #caller: Caller;
  readonly #timers: Timers;
  readonly #steps: Step[];
  readonly #broken = new Set<AliName>();
  readonly #ending = Promise.withResolvers<void>();
  readonly #unobserve: Undo;
  #rebidSeconds = REBID_SECONDS;
  #hadFix = false;
  #isStopped = false;
  #awaited: { readonly cue: Cue; readonly resume: () => void } | undefined;

  constructor(scenario: Scenario, stage: Stage) {
    const { network, clock, position, turn } = stage;
    this.record = firstRecord(scenario, { turn, position, at: new Date(clock.wall()).toISOString() });
    this.#stage = stage;
    this.#caller = new Caller(scenario, clock);
    this.#timers = new Timers(clock);
    this.#steps = [...scenario.steps];
    this.#unobserve = network.observe((event) => this.#hear(event));
    const handset: Handset = ({ earlier }) => ({
      delay: (earlier === 0 ? scenario.caller.firstFixAfter : this.#rebidSeconds) * SECOND,
      phase2: this.#caller.locate(),
    });
    network.place({ record: this.record, handset: this.record.site && handset });
    this.#next();
  }

  get ended(): Promise<void> {
    return this.#ending.promise;
  }

  stop(): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    this.#timers.cancelAll();
    const { network } = this.#stage;
    for (const ali of this.#broken) network.fault('restore', ali);
    if (network.isLinked) this.#hangUp();
    else this.#timers.after(RELINK_DEADLINE, () => this.#hangUp());
  }

  abandon(): void {
    this.#isStopped = true;
    this.#unobserve();
    this.#timers.cancelAll();
    this.#ending.resolve();
  }

  #hangUp(): void {
    this.abandon();
    this.#stage.network.hangUp(this.record.callId);
  }

  #hear(event: WireEvent): void {
    if (this.#isStopped && event.kind === 'open') this.#hangUp();
    const cue = cueOf(event, this.record);
    if (cue === 'fix') this.#hadFix = true;
    if (!cue || this.#awaited?.cue !== cue) return;
    // The network first finishes what it is doing, such as sending the other ALI's copy.
    queueMicrotask(this.#awaited.resume);
    this.#awaited = undefined;
  }

  #next(): void {
    const step = this.#steps.shift();
    if (!step) return;
    const take = (): void => {
      this.#take(step);
      this.#next();
    };
    const resume = (): void => {
      if (this.#isStopped) return;
      if (step.wait > 0) this.#timers.after(step.wait * SECOND, take);
      else take();
    };
    if (!step.after || (step.after === 'fix' && this.#hadFix)) resume();
    else this.#awaited = { cue: step.after, resume };
  }

  #take(step: Step): void {
    const { network, say } = this.#stage;
    switch (step.do) {
      case 'say':
        say(step.text);
        break;
      case 'walk':
      case 'run':
      case 'drive':
        this.#caller.travel(step.route, step.kmh ?? KMH[step.do]);
        break;
      case 'stand':
        this.#caller.travel([], 0);
        break;
      case 'go-indoors':
      case 'go-outdoors':
        this.#caller.indoors = step.do === 'go-indoors';
        break;
      case 'fail':
        this.#caller.error = step.error;
        break;
      case 'recover':
        this.#caller.error = undefined;
        break;
      case 'delay':
        this.#rebidSeconds = step.seconds;
        break;
      case 'drop-link':
      case 'silence-link':
      case 'restore-link':
        for (const ali of ALIS[step.ali]) {
          this.#broken.add(ali);
          network.fault(FAULTS[step.do], ali);
        }
        break;
      case 'transfer':
        // To this centre, a call that goes to another has ended.
        if (step.position) network.transfer(this.record.callId, { position: step.position });
        else this.stop();
        break;
      case 'hang-up':
        this.stop();
    }
  }
}

export function playScenario(scenario: Scenario, stage: Stage): Playing {
  return new Performance(scenario, stage);
}
