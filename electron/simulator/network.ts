/** The 9-1-1 network behind a pair of ALIs: its live calls, and its answers to requests (BID-0013 section 8). */
import type { AliRecord, StatusCode } from '../../shared/ali/record.ts';
import type { Clock, Undo } from '../../shared/time.ts';
import { bareRecord, type CallPlan, lookUp } from './calls.ts';
import type { AliRequest } from './consumer-messages.ts';
import { type Handset, handsetOn } from './locating.ts';
import type { Trip } from './places.ts';
import { type Dialling, type LinkFault, SimulatedAli, type Workstation } from './simulated-ali.ts';
import { Timers } from './timers.ts';
import { ALI_NAMES, type AliName, type RequestVerdict, type WireEvent } from './wire.ts';

export interface AliDatabase {
  /** A wireline record, or a bare NotFound. */
  lookUp(number: string): AliRecord;
}

export type NetworkOptions = Omit<Dialling, keyof Workstation> &
  (Workstation | { readonly workstations: readonly Workstation[] }) & { readonly database?: AliDatabase };

interface LiveCall {
  record: AliRecord;
  readonly handset?: Handset;
  /** On the monotonic clock. */
  readonly placed: number;
  attempts: number;
  /** Whether the first Phase II has been delivered, so that the call may be rebid. */
  located: boolean;
  latest?: AliRecord['phase2'];
  /** When each workstation was last sent Phase II. */
  readonly told: Map<string, number>;
  /** The rebid under way, and the ALIs that it was sent to. */
  rebid?: { readonly id: string; readonly workstation: string; readonly askedOf: Set<SimulatedAli> };
  cancelPhase2?: Undo;
}

/** Sections 8.2.1 and 8.2.2. */
const STATUS_FOR: Record<RequestVerdict, StatusCode> = {
  accepted: 'Ok',
  twin: 'Ok',
  overlapping: 'RequestDuplicate',
  premature: 'RequestRefused',
  incomplete: 'RequestRefused',
  'no-such-call': 'RequestRefused',
  unsupported: 'RequestRefused',
};

/** A Response repeats the key and properties of its Request (table 10). */
function mirror(record: AliRecord, { number, esrd, trunk, position }: AliRequest): AliRecord {
  return { ...record, callbackNumber: number, esrd, trunk, position };
}

function judge(request: AliRequest, ali: SimulatedAli, call: LiveCall | undefined): RequestVerdict {
  const { id, type, number, esrd, position } = request;
  if (type !== 'Rebid' && type !== 'Manual') return 'unsupported';
  if (!id || !number) return 'incomplete';
  if (type === 'Manual') return 'accepted';
  if (!esrd || !position) return 'incomplete';
  if (!call) return 'no-such-call';
  if (!call.located) return 'premature';
  if (!call.rebid) return 'accepted';
  // One request may come over both connections, and is then answered on both (section 6.1).
  const isSame = call.rebid.id === id && call.rebid.workstation === ali.workstation;
  return isSame && !call.rebid.askedOf.has(ali) ? 'twin' : 'overlapping';
}

export class SimulatedNetwork {
  readonly #clock: Clock;
  readonly #timers: Timers;
  readonly #database: AliDatabase;
  /** A link from each ALI to each workstation. */
  readonly #alis: readonly SimulatedAli[];
  readonly #observers = new Set<(event: WireEvent) => void>();
  #calls: LiveCall[] = [];

  constructor(options: NetworkOptions) {
    this.#clock = options.clock;
    this.#timers = new Timers(options.clock);
    this.#database = options.database ?? { lookUp };
    const workstations = 'workstations' in options ? options.workstations : [options];
    this.#alis = workstations.flatMap(({ host, port }) =>
      ALI_NAMES.map((name) => {
        const ali: SimulatedAli = new SimulatedAli({ ...options, host, port }, name, {
          onRequest: (request) => this.#answer(ali, request),
          onEvent: (event) => {
            for (const observer of this.#observers) observer(event);
          },
        });
        return ali;
      }),
    );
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

  observe(observer: (event: WireEvent) => void): Undo {
    this.#observers.add(observer);
    return () => void this.#observers.delete(observer);
  }

  lookUp(number: string): AliRecord {
    return this.#database.lookUp(number);
  }

  /** Befalls the ALI's link to every workstation. */
  fault(fault: LinkFault, which: AliName | 'both' = 'both'): void {
    for (const ali of this.#alis) if (which === 'both' || ali.name === which) ali.fault(fault);
  }

  /** Sends a record, on both ALIs or one, without making a call of it. */
  push(record: AliRecord, which: AliName | 'both' = 'both'): void {
    for (const ali of this.#alis) if (which === 'both' || ali.name === which) ali.respond(record);
  }

  place({ record, wireless, handset, withoutPhase1 }: CallPlan): void {
    const call = this.#newCall(record, handset ?? (wireless && handsetOn(wireless.trip, wireless.phase2)));
    if (!record.missed) this.#calls.push(call);
    if (!withoutPhase1 && wireless?.phase2 !== 'fix-at-once') this.push(record);
    call.cancelPhase2 = this.#locate(call, (result) => {
      call.located = result !== undefined;
      if (result) this.#deliver(call, result, this.#alis);
    });
  }

  /** Takes up a call that the workstation already has. With `located`, it can be rebid. */
  resume(record: AliRecord, located?: { readonly trip: Trip; readonly fixes: number }): void {
    const call = this.#newCall(record, located && handsetOn(located.trip, 'fix-follows', located.fixes));
    this.#calls.push({ ...call, attempts: 1, located: located !== undefined });
  }

  /** Another position answers, and is sent the record with its latest Phase II. False when no such call is live. */
  transfer(callId: string | undefined, to: Pick<AliRecord, 'position' | 'transfer'>): boolean {
    const call = this.#find(callId);
    if (!call) return false;
    // Within one PSAP the answer time stands, or workstations would take it for a new call.
    const answeredAt = to.transfer ? this.#now() : call.record.answeredAt;
    call.record = { ...call.record, ...to, answeredAt };
    if (call.latest) this.#deliver(call, this.#withPhase2(call), this.#alis);
    else this.push(call.record);
    return true;
  }

  /** False when no live call has this CallId. */
  hangUp(callId: string | undefined): boolean {
    const call = this.#find(callId);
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

  #newCall(record: AliRecord, handset: Handset | undefined): LiveCall {
    return { record, handset, placed: this.#clock.monotonic(), attempts: 0, located: false, told: new Map() };
  }

  #find(callId: string | undefined): LiveCall | undefined {
    return callId === undefined ? undefined : this.#calls.find(({ record }) => record.callId === callId);
  }

  #answer(ali: SimulatedAli, request: AliRequest): void {
    const { id, type, number, esrd } = request;
    const call =
      type === 'Rebid'
        ? this.#calls.findLast(({ record }) => record.callbackNumber === number && record.esrd === esrd)
        : undefined;
    const verdict = judge(request, ali, call);
    const told = call?.told.get(ali.workstation);
    const sincePhase2 = told === undefined ? undefined : this.#clock.monotonic() - told;
    ali.report({ kind: 'request', request, verdict, callId: call?.record.callId, sincePhase2 });
    ali.respond(mirror(bareRecord(id ? STATUS_FOR[verdict] : 'Requester'), request), id);
    if (verdict === 'twin') call?.rebid?.askedOf.add(ali);
    if (verdict !== 'accepted' || !id || !number) return;
    if (call) this.#rebid(call, ali, id, request);
    else ali.respond(mirror(this.lookUp(number), request), id);
  }

  #rebid(call: LiveCall, ali: SimulatedAli, id: string, request: AliRequest): void {
    const askedOf = new Set([ali]);
    call.rebid = { id, workstation: ali.workstation, askedOf };
    this.#locate(call, (result) => {
      call.rebid = undefined;
      if (result) this.#deliver(call, mirror(result, request), askedOf, id);
    });
  }

  #locate(call: LiveCall, then: (result: AliRecord | undefined) => void): Undo | undefined {
    if (!call.handset) return undefined;
    const elapsed = this.#clock.monotonic() - call.placed;
    const { delay, phase2 } = call.handset({ elapsed, earlier: call.attempts++ });
    const finish = (): void => {
      if (phase2) call.latest = { ...phase2, determinedAt: this.#now() };
      then(phase2 && this.#withPhase2(call));
    };
    if (delay > 0) return this.#timers.after(delay, finish);
    finish();
    return undefined;
  }

  #deliver(call: LiveCall, result: AliRecord, alis: Iterable<SimulatedAli>, inResponseTo?: string): void {
    for (const ali of alis) {
      if (ali.respond(result, inResponseTo)) call.told.set(ali.workstation, this.#clock.monotonic());
    }
  }

  #withPhase2({ record, latest }: LiveCall): AliRecord {
    return { ...record, status: { code: 'OkMore' }, phase2: latest };
  }

  #now(): string {
    return new Date(this.#clock.wall()).toISOString();
  }
}
