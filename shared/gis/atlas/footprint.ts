/** The ground that a shape covers, laid flat around its centre. */
import { outlineOf, sidesOf } from '../../geo/outline.ts';
import { type Shape, uncertaintyOf } from '../../geo/shape.ts';
import { along, chordOf, type Ground, lengthOf, type Offset, type Segment, spanOf } from './ground.ts';

export interface Footprint {
  /** Nothing of it is farther than this from the ground's origin. */
  readonly radius: number;
  holds(offset: Offset): boolean;
  /** The pieces of a segment that lie inside it. */
  partsOf(segment: Segment): Segment[];
}

function disc(radius: number): Footprint {
  return {
    radius,
    holds: (offset) => lengthOf(offset) <= radius,
    partsOf: (segment) => {
      const chord = chordOf(segment, radius);
      return chord ? [chord] : [];
    },
  };
}

function cross(a: Offset, b: Offset): number {
  return a.east * b.north - a.north * b.east;
}

/** How far along `segment` it meets `side`, as a fraction, if it does. */
function meeting(segment: Segment, side: Segment): number[] {
  const [way, sideWay] = [spanOf(segment), spanOf(side)];
  const apart = spanOf({ from: segment.from, to: side.from });
  const turn = cross(way, sideWay);
  const [fraction, alongSide] = [cross(apart, sideWay) / turn, cross(apart, way) / turn];
  return fraction > 0 && fraction < 1 && alongSide >= 0 && alongSide <= 1 ? [fraction] : [];
}

function enclosedBy(sides: readonly Segment[]): Footprint {
  const radius = sides.reduce((most, { from }) => Math.max(most, lengthOf(from)), 0);
  function holds({ east, north }: Offset): boolean {
    let inside = false;
    for (const { from, to } of sides) {
      if (from.north > north === to.north > north) continue;
      const fraction = (north - from.north) / (to.north - from.north);
      if (from.east + fraction * (to.east - from.east) > east) inside = !inside;
    }
    return inside;
  }
  function partsOf(segment: Segment): Segment[] {
    if (!chordOf(segment, radius)) return [];
    const cuts = [0, ...sides.flatMap((side) => meeting(segment, side)).sort((a, b) => a - b), 1];
    return sidesOf(cuts.map((fraction) => along(segment, fraction)))
      .slice(0, -1)
      .map(([from, to]) => ({ from, to }))
      .filter((part) => holds(along(part, 0.5)));
  }
  return { radius, holds, partsOf };
}

/** `ground` is laid around the shape's centre. A point's uncertainty is unknown, so it covers nothing. */
export function footprintOf(shape: Shape, ground: Ground): Footprint {
  if (shape.kind === 'point' || 'radius' in shape) return disc(uncertaintyOf(shape) ?? 0);
  const sides = outlineOf(shape)
    .flatMap((ring) => sidesOf(ring.map(({ longitude, latitude }) => ground.offsetOf(longitude, latitude))))
    .map(([from, to]) => ({ from, to }));
  return enclosedBy(sides);
}
