/** A handset as the network sees it: asked where it is, it answers after a while. */
import type { Fix, LocationError } from '../../shared/ali/record.ts';
import { SECOND } from '../../shared/time.ts';
import { locateHandset } from './handset.ts';
import type { Trip } from './places.ts';

export interface Attempt {
  /** Milliseconds since the call was placed. */
  readonly elapsed: number;
  /** How often the handset has been asked before. 0 is the call's first Phase II. */
  readonly earlier: number;
}

export interface Located {
  /** In milliseconds. */
  readonly delay: number;
  /** The network stamps it with the time of delivery. Absent when the carrier never answers. */
  readonly phase2?: Fix | LocationError;
}

export type Handset = (attempt: Attempt) => Located;

/** How long the carrier takes to locate a handset. */
const PHASE_2_DELAY = 4 * SECOND;
const REBID_DELAY = 3 * SECOND;

const METHOD_FAILURE: LocationError = { kind: 'error', code: '6', message: 'POSITION METHOD FAILURE' };

export type FirstPhase2 = 'fix-follows' | 'error-follows' | 'fix-at-once';

/** A caller on one of the town's trips, of whom `fixes` have been taken already. */
export function handsetOn(trip: Trip, first: FirstPhase2, fixes = 0): Handset {
  let taken = fixes;
  const firstDelay = first === 'fix-at-once' ? 0 : PHASE_2_DELAY;
  return ({ elapsed, earlier }) => {
    const delay = earlier === 0 ? firstDelay : REBID_DELAY;
    if (earlier === 0 && first === 'error-follows') return { delay, phase2: METHOD_FAILURE };
    return { delay, phase2: locateHandset(trip, elapsed + delay, taken++, '') };
  };
}
