import { summariseCall } from '../../../shared/review/summary.ts';
import { boardAfter } from '../calls/entries.ts';

export const HERE = { latitude: 46.2, longitude: -63.1 };

export const circle = (radius, centre = HERE) => ({ kind: 'circle', centre, radius });
export const located = (radius, centre) => ({ phase2: { kind: 'fix', shape: circle(radius, centre) } });

/** The summaries of the calls that these events leave on the board. */
export function rowsAfter(...events) {
  const { calls, missed } = boardAfter(...events);
  return [...calls, ...missed].map(summariseCall);
}
