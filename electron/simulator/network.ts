/** The 9-1-1 network behind a pair of ALIs: its live calls, and its answers to requests (BID-0013 section 8). */
import type { AliRecord, StatusCode } from '../../shared/ali/record.ts';
import { type Clock, SECOND, type Undo } from '../../shared/time.ts';
import { bareRecord, type CallPlan, lookUp } from './calls.ts';
import type { AliRequest } from './consumer-messages.ts';
import { locateHandset } from './handset.ts';
import type { Trip } from './places.ts';
import { type Dialling, SimulatedAli } from './simulated-ali.ts';
import { Timers } from './timers.ts';

/** How long the carrier takes to locate a handset. */
const PHASE_2_DELAY = 4 * SECOND;
const REBID_DELAY = 3 * SECOND;

/** A handset whose initial Phase II has been delivered, so that it may be rebid. */
interface Handset {
  readonly trip: Trip;
  /** When the trip began, on the monotonic clock. */
  readonly setOut: number;
  fixes: number;
  /** The rebid under way, and the ALIs that it was sent to. */
  rebid?: { readonly id: string; readonly askedOf: Set<SimulatedAli> };
}

interface LiveCall {
  readonly record: AliRecord;
  handset?: Handset;
  cancelPhase2?: Undo;
}

/** A Response repeats the key and properties of its Request (table 10). */
function mirror(record: AliRecord, { number, esrd, trunk, position }: AliRequest): AliRecord {
  return { ...record, callbackNumber: number, esrd, trunk, position };
}

export class SimulatedNetwork {
  readonly #clock: Clock;
  readonly #timers: Timers;
  readonly #alis: readonly SimulatedAli[];
  #calls: LiveCall[] = [];

  constructor(dialling: Dialling) {
    this.#clock = dialling.clock;
    this.#timers = new Timers(dialling.clock);
    const makeAli = (): SimulatedAli => {
      const ali: SimulatedAli = new SimulatedAli(dialling, (request) => this.#answer(ali, request));
      return ali;
    };
    this.#alis = [makeAli(), makeAli()];
  }

  /** Resolves when each ALI has opened a session or failed its first attempt. */
  async start(): Promise<void> {
    await Promise.all(this.#alis.map((ali) => ali.start()));
  }

  get isLinked(): boolean {
    return this.#alis.some((ali) => ali.isOpen);
  }

  /** The first record of each call that has not hung up, oldest first. */
  get liveCalls(): AliRecord[] {
    return this.#calls.map(({ record }) => record);
  }

  place({ record, wireless }: CallPlan): void {
    const call: LiveCall = { record };
    if (!record.missed) this.#calls.push(call);
    if (wireless?.phase2 !== 'fix-at-once') this.#push(record);
    if (!wireless) return;
    const handset = { trip: wireless.trip, setOut: this.#clock.monotonic(), fixes: 0 };
    const deliver = (): void => {
      call.handset = handset;
      this.#push(
        wireless.phase2 === 'error-follows' ? this.#withError(record) : this.#withFix(record, handset),
      );
    };
    if (wireless.phase2 === 'fix-at-once') deliver();
    else call.cancelPhase2 = this.#timers.after(PHASE_2_DELAY, deliver);
  }

  /** Takes up a call that the workstation already has. With `located`, it can be rebid. */
  resume(record: AliRecord, located?: { readonly trip: Trip; readonly fixes: number }): void {
    this.#calls.push({ record, handset: located && { ...located, setOut: this.#clock.monotonic() } });
  }

  /** False when no live call has this CallId. */
  hangUp(callId: string | undefined): boolean {
    const call = this.#calls.find(({ record }) => record.callId === callId);
    if (!call || callId === undefined) return false;
    call.cancelPhase2?.();
    this.#calls = this.#calls.filter((other) => other !== call);
    for (const ali of this.#alis) if (ali.isOpen) ali.advise({ type: 'CallTerminated', callId });
    return true;
  }

  async close(): Promise<void> {
    this.#timers.cancelAll();
    await Promise.all(this.#alis.map((ali) => ali.close()));
  }

  #push(record: AliRecord): void {
    for (const ali of this.#alis) ali.respond(record);
  }

  #answer(ali: SimulatedAli, request: AliRequest): void {
    const { id, type, number } = request;
    const reply = (record: AliRecord): void => ali.respond(mirror(record, request), id);
    if (id && type === 'Rebid') {
      reply(bareRecord(this.#rebid(ali, id, request)));
    } else if (id && type === 'Manual' && number) {
      reply(bareRecord('Ok'));
      reply(lookUp(number));
    } else {
      reply(bareRecord(id ? 'RequestRefused' : 'Requester'));
    }
  }

  /** Starts a rebid if sections 8.2 to 8.2.2 allow it. Returns the status to answer with at once. */
  #rebid(ali: SimulatedAli, id: string, request: AliRequest): StatusCode {
    const call = this.#calls.findLast(
      ({ record }) => record.callbackNumber === request.number && record.esrd === request.esrd,
    );
    if (!call?.handset || !request.position) return 'RequestRefused';
    const { record, handset } = call;
    if (handset.rebid) {
      // One request may come over both connections, and is then answered on both (section 6.1).
      if (handset.rebid.id !== id || handset.rebid.askedOf.has(ali)) return 'RequestDuplicate';
      handset.rebid.askedOf.add(ali);
      return 'Ok';
    }
    const askedOf = new Set([ali]);
    handset.rebid = { id, askedOf };
    this.#timers.after(REBID_DELAY, () => {
      handset.rebid = undefined;
      const result = mirror(this.#withFix(record, handset), request);
      for (const asked of askedOf) asked.respond(result, id);
    });
    return 'Ok';
  }

  #withFix(record: AliRecord, handset: Handset): AliRecord {
    const elapsed = this.#clock.monotonic() - handset.setOut;
    const phase2 = locateHandset(handset.trip, elapsed, handset.fixes, this.#now());
    handset.fixes += 1;
    return { ...record, status: { code: 'OkMore' }, phase2 };
  }

  #withError(record: AliRecord): AliRecord {
    return {
      ...record,
      status: { code: 'OkMore' },
      phase2: { kind: 'error', code: '6', message: 'POSITION METHOD FAILURE', determinedAt: this.#now() },
    };
  }

  #now(): string {
    return new Date(this.#clock.wall()).toISOString();
  }
}
