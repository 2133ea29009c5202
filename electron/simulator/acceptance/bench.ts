/** What one case works with: its connections to the workstation, the person there, and its findings. */
import type { AliRecord } from '../../../shared/ali/record.ts';
import { BOUNDARY } from '../../../shared/aqs/framing.ts';
import { SECOND } from '../../../shared/time.ts';
import type { Answering } from '../calls.ts';
import type { AliRequest } from '../consumer-messages.ts';
import { type Advice, advisory, response, sessionOk, sessionOpenRequest } from '../provider-messages.ts';
import type { Action, Operator, Sight } from './operator.ts';
import type { Check } from './outcome.ts';
import { Probe, type Target } from './probe.ts';

/** The defaults of BID-0013 section 7.4.3. */
export const HEARTBEAT = { interval: 10 * SECOND, missedLimit: 3 };

/** How often a waiting case looks at the wire. Arrivals are timed as they come, so it blurs no measurement. */
const GLANCE = SECOND / 2;

export interface Setting extends Target {
  readonly position: string;
  readonly operator: Operator;
  /** Lets time pass on `clock`. */
  readonly wait: (milliseconds: number) => Promise<void>;
}

export interface Arrival {
  readonly request: AliRequest;
  readonly at: number;
  readonly probe: Probe;
}

/** Ends a case that cannot go on. The reason is already among its checks. */
export class CaseStopped extends Error {
  readonly why: 'no-session' | 'nobody-there' | 'failed';

  constructor(why: CaseStopped['why']) {
    super(why);
    this.why = why;
  }
}

export function seconds(milliseconds: number): string {
  // Rounded down, so that a rebid that is just early never reads as 35.0 s.
  return `${(Math.floor(milliseconds / 100) / 10).toFixed(1)} s`;
}

export class Bench {
  readonly setting: Setting;
  readonly checks: Check[] = [];
  readonly #turn: number;
  readonly #probes: Probe[] = [];
  /** Sessions that the workstation has no reason to end. */
  readonly #kept = new Set<Probe>();
  readonly #calls = new Set<string>();
  readonly #delays: number[] = [];
  readonly #unanswered: string[] = [];

  constructor(setting: Setting, turn: number) {
    this.setting = setting;
    this.#turn = turn;
  }

  get now(): number {
    return this.setting.clock.monotonic();
  }

  get answering(): Answering {
    const { position, clock } = this.setting;
    return { turn: this.#turn, position, at: new Date(clock.wall()).toISOString() };
  }

  get links(): Probe[] {
    return this.#probes.filter(({ lost }) => !lost);
  }

  /** Every Request so far, oldest first. */
  get requests(): Arrival[] {
    return this.#probes
      .flatMap((probe) =>
        probe.heard.flatMap(({ message, at }) =>
          message.kind === 'request' ? { request: message.request, at, probe } : [],
        ),
      )
      .sort((a, b) => a.at - b.at);
  }

  judge(expected: string, passed: boolean, seen?: string): void {
    this.checks.push({ witness: 'wire', expected, mark: passed ? 'pass' : 'fail', seen });
  }

  dial(): Probe {
    const probe = new Probe(`ALI ${this.#probes.length + 1}`, this.setting);
    this.#probes.push(probe);
    return probe;
  }

  /** The handshake of section 7.4.1. */
  async open({ interval, missedLimit } = HEARTBEAT): Promise<Probe> {
    const probe = this.dial();
    const request = sessionOpenRequest(interval, missedLimit);
    const answer = (await probe.exchange(request, ({ kind }) => kind === 'opened'))?.message;
    if (answer?.kind !== 'opened' || answer.status !== 'Ok') {
      const seen = answer?.kind === 'opened' ? `status ${answer.status}` : (probe.lost ?? 'no answer');
      this.judge(`${probe.name} opens a session within 2 s`, false, seen);
      throw new CaseStopped('no-session');
    }
    await this.transact(probe, 'SessionOk', sessionOk());
    return probe;
  }

  async openPair(): Promise<[Probe, Probe]> {
    const pair: [Probe, Probe] = [await this.open(), await this.open()];
    for (const probe of pair) this.#kept.add(probe);
    return pair;
  }

  /** Section 7.4.2. An Advisory also ends a transaction, but it reports an error, and these messages are sound. */
  async transact(probe: Probe, what: string, xml: string, id?: string): Promise<void> {
    const sentAt = this.now;
    const answer = await probe.exchange(
      xml,
      (message) => message.kind === 'ok' && (id === undefined || message.inResponseTo === id),
    );
    if (answer) this.#delays.push(answer.at - sentAt);
    else this.#unanswered.push(`${what} on ${probe.name}`);
  }

  respond(probe: Probe, record: AliRecord, inResponseTo?: string): Promise<void> {
    if (inResponseTo === undefined) this.hangUpLater(record);
    const envelope = probe.envelope();
    return this.transact(probe, 'Response', response(envelope, record, inResponseTo), envelope.id);
  }

  async push(record: AliRecord): Promise<void> {
    await Promise.all(this.links.map((probe) => this.respond(probe, record)));
  }

  async advise(advice: Advice): Promise<void> {
    await Promise.all(
      this.links.map((probe) => {
        const envelope = probe.envelope();
        return this.transact(probe, `${advice.type} Advisory`, advisory(envelope, advice), envelope.id);
      }),
    );
  }

  /** No case leaves a call live on the workstation. */
  hangUpLater({ callId, missed }: AliRecord): void {
    if (callId && !missed) this.#calls.add(callId);
  }

  async hangUp(): Promise<void> {
    for (const callId of this.#calls) await this.advise({ type: 'CallTerminated', callId });
    this.#calls.clear();
  }

  /** Keeps the sessions alive until `done`, or for `limit` milliseconds. */
  async watch(limit: number, done: () => boolean = () => false): Promise<void> {
    const end = this.now + limit;
    while (!done() && this.now < end) {
      await this.setting.wait(Math.min(GLANCE, end - this.now));
      const idle = this.links.filter(({ lastSentAt }) => this.now - lastSentAt >= HEARTBEAT.interval);
      await Promise.all(idle.map((probe) => this.transact(probe, 'SessionOk', sessionOk())));
    }
  }

  tell(words: string, action: Action): void {
    this.setting.operator.tell(words, action);
  }

  async ask(expected: string, sight: Sight): Promise<void> {
    let answered = false;
    const question = this.setting.operator.ask(expected, sight).finally(() => {
      answered = true;
    });
    const [answer] = await Promise.all([question, this.watch(Number.POSITIVE_INFINITY, () => answered)]);
    if (answer === undefined)
      this.checks.push({ witness: 'person', expected, mark: 'unconfirmed', seen: 'nobody answered' });
    else this.checks.push({ witness: 'person', expected, mark: answer ? 'pass' : 'fail' });
  }

  /** With nobody known to be there, a Request that never came says nothing about the workstation. */
  giveUp(expected: string): never {
    const { canAnswer } = this.setting.operator;
    this.checks.push({
      witness: 'wire',
      expected,
      mark: canAnswer ? 'fail' : 'unconfirmed',
      seen: 'none came',
    });
    throw new CaseStopped(canAnswer ? 'failed' : 'nobody-there');
  }

  async leave(probe: Probe): Promise<void> {
    this.#kept.delete(probe);
    if (!probe.lost) probe.write(advisory(probe.envelope(), { type: 'GoingOutOfService' }) + BOUNDARY);
    await probe.close();
  }

  /** Ends the case's calls and sessions, and judges what holds for every case. */
  async finish(): Promise<void> {
    await this.hangUp();
    for (const { name, lost } of this.#kept) if (lost) this.judge(`${name} stays connected`, false, lost);
    if (this.#delays.length + this.#unanswered.length > 0) {
      const missing = [...new Set(this.#unanswered)].join(', ');
      const slowest = `${this.#delays.length} answered, the slowest in ${Math.ceil(Math.max(...this.#delays))} ms`;
      this.judge('Each message gets its Ok within 2 s', !missing, missing ? `no Ok for ${missing}` : slowest);
    }
    const heard = this.#probes.flatMap((probe) => probe.heard);
    const problem = heard.find((each) => each.problem)?.problem;
    if (heard.length > 0) this.judge("The workstation's messages are valid", !problem, problem);
    await Promise.all(this.#probes.map((probe) => this.leave(probe)));
  }
}
