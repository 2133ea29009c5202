/** Each kind of call that the simulated network can place. */
import type { AliRecord, StatusCode } from '../../shared/ali/record.ts';
import type { TrainingCall } from '../../shared/bridge/vocabulary.ts';
import type { FirstPhase2, Handset } from './locating.ts';
import {
  handsetNumber,
  NEIGHBOURING_PSAP,
  type Several,
  SUBSCRIBERS,
  type Subscriber,
  TELEPHONE_COMPANY,
  TRIPS,
  type Trip,
  UNLISTED_NUMBER,
  WIRELESS_CARRIER,
} from './places.ts';

export interface CallPlan {
  /** The record, without Phase II. */
  readonly record: AliRecord;
  /** Absent when the network will never try to locate the caller. */
  readonly wireless?: {
    readonly trip: Trip;
    readonly phase2: FirstPhase2;
  };
  /** A handset of the caller's own, in place of `wireless`. */
  readonly handset?: Handset;
  /** Phase II is the call's first message, as it may be after a transfer. */
  readonly withoutPhase1?: boolean;
}

export interface Answering {
  /** Counts calls. It picks the caller, so that one call is not like the last. */
  readonly turn: number;
  readonly position: string;
  readonly at: string;
}

const PSAP_ID = '0901';
const SWITCH = '02';

/** BID-0013 table 11. */
const FAILED_ANI = '9029110123';
const ANONYMOUS_ANI = '0009110000';

const SERVED = {
  status: { code: 'Ok' },
  dataProvider: TELEPHONE_COMPANY,
  psapId: PSAP_ID,
  clli: SWITCH,
  otherFields: [],
} satisfies Partial<AliRecord>;

function inTurn<Item>(items: Several<Item>, turn: number): Item {
  return items[turn % items.length] ?? items[0];
}

/** A status and a number, with no ALIBody behind them. */
export function bareRecord(code: StatusCode, callbackNumber?: string): AliRecord {
  return { status: { code }, service: 'unknown', callbackNumber, agencies: [], otherFields: [] };
}

export function listing({ number, address, ...customer }: Subscriber): AliRecord {
  return {
    ...SERVED,
    ...customer,
    service: 'wireline',
    callbackNumber: number,
    site: { kind: 'civic', address },
    accessProvider: TELEPHONE_COMPANY,
  };
}

/** Reverse ALI knows wireline records only (BID-0013 section 8.3). */
export function lookUp(number: string): AliRecord {
  const subscriber = SUBSCRIBERS.find((candidate) => candidate.number === number);
  return subscriber ? listing(subscriber) : bareRecord('NotFound', number);
}

function phase1({ esrd, tower }: Trip, turn: number): AliRecord {
  return {
    ...SERVED,
    service: 'wireless',
    callbackNumber: handsetNumber(turn),
    esrd,
    customerName: WIRELESS_CARRIER.name,
    classOfService: 'WL2',
    site: { kind: 'tower', address: tower.address },
    esn: tower.esn,
    agencies: tower.agencies,
    accessProvider: WIRELESS_CARRIER,
  };
}

/** `from` is the listing of a wireline caller who is not one of the town's. */
export function planCall(kind: TrainingCall, { turn, position, at }: Answering, from?: AliRecord): CallPlan {
  const identified = (record: AliRecord): AliRecord => ({
    ...record,
    callId: `${SWITCH}${record.callbackNumber}${String(turn).padStart(8, '0')}`,
  });
  const answered = (record: AliRecord): AliRecord => ({
    ...identified(record),
    position,
    trunk: String(1 + (turn % 24)),
    answeredAt: at,
  });
  const trip = inTurn(TRIPS, turn);
  const mobile = answered(phase1(trip, turn));
  const line = from ?? listing(inTurn(SUBSCRIBERS, turn));

  switch (kind) {
    case 'wireline':
      return { record: answered(line) };
    case 'wireless':
    case 'other-position':
      return { record: mobile, wireless: { trip, phase2: 'fix-follows' } };
    case 'phase-1-only':
      return { record: mobile };
    case 'phase-2-error':
      return { record: mobile, wireless: { trip, phase2: 'error-follows' } };
    case 'transferred':
      return {
        record: { ...mobile, transfer: { from: NEIGHBOURING_PSAP, conferenceSeconds: 48 } },
        wireless: { trip, phase2: 'fix-at-once' },
      };
    case 'missed':
      return {
        record: {
          ...identified(line),
          status: { code: 'Ok', message: '9-1-1 CALL NOT ANSWERED' },
          missed: { waitedSeconds: 14 + (turn % 20) },
        },
      };
    case 'ani-failure':
      return { record: answered(bareRecord('ANIFailure911', FAILED_ANI)) };
    case 'anonymous':
      return { record: answered(bareRecord('AnonymousCall', ANONYMOUS_ANI)) };
    case 'not-found':
      return { record: answered(bareRecord('NotFound', UNLISTED_NUMBER)) };
  }
}
