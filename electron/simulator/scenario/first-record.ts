import type { AliRecord } from '../../../shared/ali/record.ts';
import { type Answering, bareRecord, planCall } from '../calls.ts';
import { metresBetween } from '../handset.ts';
import { handsetNumber, TRIPS } from '../places.ts';
import { locate, SITES } from '../town/addresses.ts';
import { onEarth } from '../town/plane.ts';
import type { Scenario } from './schema.ts';

/** In the order of `TRIPS`. */
const TOWERS = [SITES.hillTower, SITES.shoreTower, SITES.ridgeTower].map((site) => onEarth(locate(site)));

/** A scenario's number, where `none` takes the usual one away. */
export function given(written: string | undefined, usual: string | undefined): string | undefined {
  return written === 'none' ? undefined : (written ?? usual);
}

/** The call's Phase I, from the town's nearest tower. It has no site when the ALI cannot find the ESRD. */
export function firstRecord({ caller, seed }: Scenario, answering: Answering): AliRecord {
  const away = TOWERS.map((tower) => metresBetween(caller.at, tower));
  const { tower, esrd: usualEsrd } = TRIPS[away.indexOf(Math.min(...away))] ?? TRIPS[0];
  const { record } = planCall('phase-1-only', answering);
  const { callId, position, trunk, answeredAt } = record;
  const esrd = given(caller.esrd, usualEsrd);
  const call = {
    callbackNumber: given(caller.number, handsetNumber(seed)),
    esrd,
    transfer: caller.transferredFrom === undefined ? undefined : { from: caller.transferredFrom },
  };
  if (!esrd || !caller.esrdKnown) {
    return { ...bareRecord('NotFound'), ...call, callId, position, trunk, answeredAt };
  }
  const { address, esn, agencies } = tower;
  return { ...record, ...call, site: { kind: 'tower', address }, esn, agencies };
}
