/** The course of one call or one Reverse ALI in the practice month. */
import type { AliRecord, Fix, LocationError } from '../../../shared/ali/record.ts';
import type { TrainingCall } from '../../../shared/bridge/vocabulary.ts';
import { PRACTICE_POSITIONS } from '../../../shared/bridge/vocabulary.ts';
import { REBID_INTERVAL } from '../../../shared/calls/rebid.ts';
import { MINUTE, SECOND } from '../../../shared/time.ts';
import { type CallPlan, lookUp, planCall } from '../calls.ts';
import { fixWithin } from '../handset.ts';
import { SUBSCRIBERS, type Trip, UNLISTED_NUMBER } from '../places.ts';
import type { Chance } from '../town/chance.ts';
import {
  anyOf,
  around,
  CARRIERS,
  type Carrier,
  draw,
  FAILURES,
  HANDLING_NOTES,
  LOOKUP_REASONS,
  type Odds,
} from './cast.ts';
import type { Cue } from './cue.ts';

/** No call and no lookup outlasts this, so scenes that start this far apart never overlap. */
export const SCENE_LENGTH = 10 * MINUTE;

const MAX_REBIDS = 3;
const SLOWEST_PHASE_2 = 90 * SECOND;

const KINDS: Odds<TrainingCall> = [
  ['wireless', 62],
  ['wireline', 21],
  ['missed', 8],
  ['transferred', 4],
  ['phase-1-only', 2],
  ['not-found', 1],
  ['ani-failure', 1],
  ['anonymous', 1],
];

export interface Scene {
  readonly time: number;
  /** Unique in the month. */
  readonly turn: number;
  readonly position: string;
  readonly chance: Chance;
}

function missed(record: AliRecord, { time, position, chance }: Scene): Cue[] {
  const { callId = '' } = record;
  const arrival: Cue = { time, kind: 'record', record };
  if (chance(0, 1) < 0.04) return [arrival];
  const handledAt = time + around(100 * SECOND, 1, chance);
  const note = anyOf(HANDLING_NOTES, chance);
  // Every workstation lists a missed call, so the others clear it after the one who called back.
  const clear = (only: string): Cue =>
    only === position
      ? { time: handledAt, only, kind: 'mark-handled', callId, note }
      : {
          time: handledAt + chance(20, 200) * SECOND,
          only,
          kind: 'mark-handled',
          callId,
          note: `Position ${position} called back.`,
        };
  return [arrival, ...PRACTICE_POSITIONS.map(clear)];
}

function discrepancy({ callId = '', status, site }: AliRecord, { time, position, chance }: Scene): Cue[] {
  const filed = { time: time + 50 * SECOND, only: position, kind: 'discrepancy', callId } as const;
  if (status.code === 'NotFound')
    return [
      { ...filed, kinds: ['no-record'], correction: '88 Playhouse Street', note: 'The line is a week old.' },
    ];
  if (!site?.address.errorFlag || chance(0, 1) > 0.15) return [];
  return [
    {
      ...filed,
      kinds: ['address'],
      correction: 'The civic number is 510.',
      note: 'Confirmed by the caller.',
    },
  ];
}

/** Phase II, and the rebids of a call-taker who asks again mostly when the answer is an error or wide. */
function locating(record: AliRecord, trip: Trip, carrier: Carrier, wait: number, scene: Scene): Cue[] {
  const { turn, position: only, chance } = scene;
  const { callId = '' } = record;
  const setOut = scene.time - chance(0, 30 * MINUTE);
  const locate = (time: number, metres: number): Fix | LocationError => {
    const determinedAt = new Date(time - SECOND).toISOString();
    return chance(0, 1) < carrier.failing
      ? { kind: 'error', ...draw(FAILURES, chance), determinedAt }
      : fixWithin(trip, time - setOut, { radius: metres, bearing: chance(0, 360) }, determinedAt);
  };
  const radiusNear = (median: number): number => Math.round(Math.min(5000, 4 + around(median, 0.9, chance)));
  const withPhase2 = (phase2: Fix | LocationError): AliRecord => ({
    ...record,
    status: { code: 'OkMore' },
    phase2,
  });

  let time = scene.time + wait;
  const firstRadius = radiusNear(carrier.metres);
  const first = locate(time, firstRadius);
  let inForce = first.kind === 'fix' ? firstRadius : Number.POSITIVE_INFINITY;
  const cues: Cue[] = [{ time, kind: 'record', record: withPhase2(first) }];
  for (let count = 0; count < MAX_REBIDS && chance(0, 1) < (inForce > 300 ? 0.7 : 0.12); count += 1) {
    const requestId = `P${only}-${turn}-${count}`;
    time += REBID_INTERVAL + chance(2, 30) * SECOND;
    cues.push({ time, only, kind: 'rebid', callId, requestId });
    time += chance(0.6, 1.2) * carrier.seconds * SECOND;
    const radius = radiusNear(0.5 * Math.min(inForce, 2 * carrier.metres));
    const answer = locate(time, radius);
    cues.push({ time, only, kind: 'record', record: withPhase2(answer), answers: requestId });
    const better = answer.kind === 'fix' && radius <= inForce;
    if (better) inForce = radius;
    cues.push({ time: time + chance(3, 12) * SECOND, only, kind: better ? 'accept' : 'discard', callId });
  }
  return cues;
}

function answered({ record, wireless }: CallPlan, scene: Scene): Cue[] {
  const { time, chance } = scene;
  if (record.service !== 'wireless') return [{ time, kind: 'record', record }, ...discrepancy(record, scene)];
  const carrier = draw(CARRIERS, chance);
  const mobile = { ...record, customerName: carrier.provider.name, accessProvider: carrier.provider };
  const phase1: Cue = { time, kind: 'record', record: mobile };
  if (!wireless) return [phase1];
  if (wireless.phase2 === 'fix-at-once') return locating(mobile, wireless.trip, carrier, 0, scene);
  const wait = Math.min(SLOWEST_PHASE_2, around(carrier.seconds * SECOND, 0.45, chance));
  return [phase1, ...locating(mobile, wireless.trip, carrier, wait, scene)];
}

export function callScene(scene: Scene): Cue[] {
  const { time, turn, position, chance } = scene;
  const plan = planCall(draw(KINDS, chance), { turn, position, at: new Date(time - SECOND).toISOString() });
  if (plan.record.missed) return missed(plan.record, scene);
  const cues = answered(plan, scene);
  const end = Math.max(...cues.map((cue) => cue.time)) + chance(20, 150) * SECOND;
  return [...cues, { time: end, kind: 'hang-up', callId: plan.record.callId ?? '' }];
}

export function lookupScene({ time, turn, position: only, chance }: Scene): Cue[] {
  const number = chance(0, 1) < 0.2 ? UNLISTED_NUMBER : anyOf(SUBSCRIBERS, chance).number;
  const requestId = `P${only}-${turn}`;
  return [
    { time, only, kind: 'look-up', number, reason: anyOf(LOOKUP_REASONS, chance), requestId },
    {
      time: time + SECOND,
      only,
      kind: 'record',
      record: { ...lookUp(number), position: only },
      answers: requestId,
    },
  ];
}
