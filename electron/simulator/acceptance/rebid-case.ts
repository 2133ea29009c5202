/** Plays a scenario's wireless call to the workstation, and judges its rebids. */
import { type AliRecord, plottableFix } from '../../../shared/ali/record.ts';
import { SECOND } from '../../../shared/time.ts';
import { bareRecord, planCall } from '../calls.ts';
import { Caller } from '../scenario/caller.ts';
import { given } from '../scenario/first-record.ts';
import type { Scenario, Step } from '../scenario/schema.ts';
import { type Arrival, type Bench, seconds } from './bench.ts';
import { awaitPress, fieldFaults, PRESS_TIME, type Press, presses } from './requests.ts';

/** ESRE0062 section 3.4. It is not the station's own constant, since a fault there must not move the yardstick. */
const ICLU_TIMER = 35 * SECOND;
const PAST_THE_TIMER = ICLU_TIMER + 5 * SECOND;
const LOCATING_TIME = 3 * SECOND;

/** What a case asks of the workstation, beyond what its scenario's caller does. */
export interface Drill {
  /** With none, Rebid is tried and nothing may come of it. */
  readonly rebids: number;
  readonly twist?: 'hands-off' | 'colleague' | 'both-links' | 'impatient' | 'one-link';
}

function firstRecord(bench: Bench, { caller }: Scenario, { twist }: Drill): AliRecord {
  const { answering } = bench;
  const colleague = Number(answering.position) === 2 ? '3' : '2';
  const { record } = planCall(caller.transferredFrom ? 'transferred' : 'wireless', {
    ...answering,
    position: twist === 'colleague' ? colleague : answering.position,
  });
  const keys = {
    callbackNumber: given(caller.number, record.callbackNumber),
    esrd: given(caller.esrd, record.esrd),
  };
  if (caller.esrdKnown) return { ...record, ...keys };
  const { callId, position, trunk } = record;
  return { ...bareRecord('NotFound'), ...keys, callId, position, trunk };
}

export class RebidCase {
  readonly #bench: Bench;
  readonly #scenario: Scenario;
  readonly #drill: Drill;
  readonly #caller: Caller;
  readonly #record: AliRecord;
  /** When each Phase II left. It arrives later still, so a timer that is right is never judged early. */
  readonly #phase2Sent: number[] = [];
  #latest: AliRecord;
  #ended = false;

  constructor(bench: Bench, scenario: Scenario, drill: Drill) {
    this.#bench = bench;
    this.#scenario = scenario;
    this.#drill = drill;
    this.#caller = new Caller(scenario, bench.setting.clock);
    this.#record = firstRecord(bench, scenario, drill);
    this.#latest = this.#record;
  }

  async run(): Promise<void> {
    const [first] = await this.#bench.openPair();
    try {
      await this.#placeCall();
      if (this.#drill.twist === 'one-link') await this.#bench.leave(first);
      await this.#prepare();
      for (let index = 0; index < this.#drill.rebids; index += 1) if (!(await this.#rebid(index))) return;
      await this.#conclude();
    } finally {
      this.#judgeRequests();
    }
  }

  async #placeCall(): Promise<void> {
    const bench = this.#bench;
    const { caller } = this.#scenario;
    await this.#takeSteps(undefined);
    if (!caller.transferredFrom) await bench.push(this.#record);
    if (!caller.esrdKnown) return;
    const isSlow = caller.firstFixAfter * SECOND > ICLU_TIMER;
    if (isSlow)
      bench.tell('Only the tower is known so far. Try Rebid now, and keep trying.', { kind: 'rebid' });
    if (!caller.transferredFrom) await bench.watch(caller.firstFixAfter * SECOND);
    await bench.push(this.#locate());
    await this.#takeSteps('fix');
  }

  async #prepare(): Promise<void> {
    const bench = this.#bench;
    if (this.#drill.twist === 'colleague') {
      const { position } = this.#record;
      await bench.ask(`The call at position ${position} has not taken this screen`, { kind: 'not-ours' });
      bench.tell(`Open the call at position ${position}, and press Take call.`, { kind: 'take' });
      await this.#askLocation();
    } else if (this.#drill.twist === 'hands-off') {
      bench.tell('Press nothing until you are told to.', { kind: 'nothing' });
      await bench.watch(PAST_THE_TIMER);
      bench.judge('No rebid goes out by itself', presses(bench).length === 0);
    }
  }

  /** False when the ALI had to refuse the Request, which leaves the case nothing to go on with. */
  async #rebid(index: number): Promise<boolean> {
    const bench = this.#bench;
    const { rebids, twist } = this.#drill;
    const how =
      twist === 'impatient' ? 'every 5 seconds until it works' : 'now, and again as soon as it is offered';
    bench.tell(`Press Rebid ${how} (${index + 1} of ${rebids}).`, { kind: 'rebid' });
    const press =
      (await awaitPress(bench, index, ICLU_TIMER + PRESS_TIME)) ??
      bench.giveUp(`Rebid ${index + 1} of ${rebids} reaches the ALI`);
    if (twist === 'both-links')
      bench.judge('The rebid comes on both links', press.length === 2, `it came on ${press.length}`);
    const isSound = !this.#earliness(press) && !this.#faults(press);
    await this.#answer(press, bareRecord(isSound ? 'Ok' : 'RequestRefused'));
    if (!isSound) return false;
    await this.#takeSteps('rebid');
    await bench.watch(LOCATING_TIME);
    await this.#answer(press, this.#locate());
    if (plottableFix(this.#latest) && !this.#ended) bench.tell('Accept the update.', { kind: 'accept' });
    await this.#takeSteps('answer');
    return true;
  }

  async #conclude(): Promise<void> {
    const bench = this.#bench;
    const { rebids, twist } = this.#drill;
    if (rebids === 0) {
      bench.tell('Try Rebid now, and again in 40 seconds. It should not work.', { kind: 'rebid' });
      await bench.watch(PAST_THE_TIMER);
      await bench.ask('You tried Rebid, and the screen refused it', { kind: 'rebid-unavailable' });
    }
    if (!this.#ended) await this.#askLocation();
    if (twist === 'hands-off') await this.#hangUp();
    if (this.#ended)
      await bench.ask('The call is marked as ended, and Rebid is not offered', { kind: 'ended' });
  }

  #askLocation(): Promise<void> {
    const centre = plottableFix(this.#latest)?.centre;
    if (centre) {
      // The screen rounds the six places that it was sent.
      const where = [centre.latitude, centre.longitude]
        .map((degrees) => Number(degrees.toFixed(6)).toFixed(5))
        .join(', ');
      return this.#bench.ask(`The caller is shown at ${where}, with no update left waiting`, {
        kind: 'fix',
        ...centre,
      });
    }
    return this.#latest.phase2
      ? this.#bench.ask('The screen says that locating failed, and shows only the tower', { kind: 'error' })
      : this.#bench.ask('The screen says that no record was found, and shows no location', {
          kind: 'no-record',
        });
  }

  #locate(): AliRecord {
    this.#phase2Sent.push(this.#bench.now);
    this.#latest = { ...this.#record, status: { code: 'OkMore' }, phase2: this.#caller.locate() };
    return this.#latest;
  }

  /** On each connection that asked, with the position mirrored (BID-0013 sections 6.1 and 8.2). */
  async #answer(press: Press, record: AliRecord): Promise<void> {
    await Promise.all(
      press.map(({ probe, request: { id, number, esrd, position } }) =>
        this.#bench.respond(probe, { ...record, callbackNumber: number, esrd, position }, id),
      ),
    );
  }

  async #hangUp(): Promise<void> {
    this.#ended = true;
    await this.#bench.hangUp();
  }

  async #takeSteps(after: Step['after']): Promise<void> {
    for (const step of this.#scenario.steps.filter((each) => each.after === after)) {
      await this.#bench.watch(step.wait * SECOND);
      if ('route' in step && step.kmh) this.#caller.travel(step.route, step.kmh);
      else if (step.do === 'go-indoors' || step.do === 'go-outdoors')
        this.#caller.indoors = step.do === 'go-indoors';
      else if (step.do === 'transfer' && !step.position) await this.#hangUp();
      else throw new Error(`An acceptance case cannot take this "${step.do}" step`);
    }
  }

  #phase2Before([{ at }]: Press): number | undefined {
    return this.#phase2Sent.findLast((sent) => sent <= at);
  }

  /** Words for how a press came too soon. Empty when it did not. */
  #earliness(press: Press): string {
    const [{ at }] = press;
    const sent = this.#phase2Before(press);
    if (sent === undefined) return 'one came before any Phase II';
    if (at - sent < ICLU_TIMER) return `one came ${seconds(at - sent)} after Phase II`;
    const first = presses(this.#bench).find((other) => this.#phase2Before(other) === sent);
    return first?.[0].request === press[0].request ? '' : 'one came while another was unanswered';
  }

  #faults(arrivals: readonly Arrival[]): string {
    // A key that the call lacks can be matched by no Request, and none may be sent without it.
    const { callbackNumber: number = 'known', esrd = 'known' } = this.#record;
    return fieldFaults(arrivals, { type: 'Rebid', number, esrd, position: this.#bench.setting.position });
  }

  #judgeRequests(): void {
    const bench = this.#bench;
    const all = presses(bench);
    if (this.#drill.rebids === 0) bench.judge('No rebid is sent', all.length === 0, `${all.length} came`);
    if (all.length === 0) return;
    const early = all.map((press) => this.#earliness(press)).find(Boolean);
    const gaps = all.map((press) => seconds(press[0].at - (this.#phase2Before(press) ?? 0)));
    bench.judge('No rebid comes within 35 s of Phase II', !early, early ?? `after ${gaps.join(', ')}`);
    const faults = this.#faults(bench.requests);
    bench.judge(
      'Each rebid has its own ID, the number, the ESRD and the position',
      !faults,
      faults || undefined,
    );
  }
}
