/** Whether two fixes show that the caller moved, or differ only as fixes of one place do. */
import { SECOND } from '../time.ts';
import { type Movement, movementBetween } from './movement.ts';
import { type Shape, uncertaintyOf } from './shape.ts';

export interface TimedShape {
  readonly shape: Shape;
  /** When the carrier took the fix. The time of its arrival is no substitute, since a fix may be cached. */
  readonly determinedAt?: string;
}

export type Travel = { readonly movement: Movement } & (
  | { readonly kind: 'within-uncertainty' }
  /** A fix has no uncertainty, so nothing says whether the difference is real. */
  | { readonly kind: 'unjudged' }
  /** Even the nearest edges of the circles are too far apart for the time between them. */
  | { readonly kind: 'too-fast' }
  /** The centres are too far apart for the time and the edges are not, so the speed and heading are mostly error. */
  | { readonly kind: 'implausible' }
  /** The speed is an average in a straight line, and is absent unless the second fix is known to be the later. */
  | { readonly kind: 'moved'; readonly metresPerSecond?: number }
);

/** In metres a second: 300 km/h, which is past any car or Canadian train. */
const FASTEST_ON_LAND = 300 / 3.6;

/** Under a metre is the rounding of coordinates. */
const LEAST_MOVE = 1;

export function travelBetween(from: TimedShape, to: TimedShape): Travel {
  const movement = movementBetween(from.shape.centre, to.shape.centre);
  const [first, second] = [uncertaintyOf(from.shape), uncertaintyOf(to.shape)];
  const gap = movement.metres - (first ?? 0) - (second ?? 0);
  if (gap < LEAST_MOVE) return { kind: 'within-uncertainty', movement };
  if (first === undefined || second === undefined) return { kind: 'unjudged', movement };
  const seconds = (Date.parse(to.determinedAt ?? '') - Date.parse(from.determinedAt ?? '')) / SECOND;
  if (!(seconds > 0)) return { kind: 'moved', movement };
  if (gap / seconds > FASTEST_ON_LAND) return { kind: 'too-fast', movement };
  const metresPerSecond = movement.metres / seconds;
  if (metresPerSecond > FASTEST_ON_LAND) return { kind: 'implausible', movement };
  return { kind: 'moved', movement, metresPerSecond };
}
