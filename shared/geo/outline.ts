/** The edge of a shape on the ground, along geodesics. */
import { besideMeridian, destination, movementBetween } from './movement.ts';
import type { ArcBand, Ellipse, LatLon, Shape } from './shape.ts';

/** The first place is not repeated at the end. */
export type Ring = readonly LatLon[];

/** In degrees. A curve is then nowhere more than 0.1% of its radius from its chords. */
const STEP = 5;
/** In metres. A geodesic this long is within a metre of a straight line on the map. */
const STRAIGHT = 4000;
const MOST_PIECES = 16;

const DEGREE = Math.PI / 180;

/** Anticlockwise, with both ends. */
function arc(origin: LatLon, radius: number, start: number, opening: number): LatLon[] {
  const steps = Math.max(1, Math.ceil(opening / STEP));
  return Array.from({ length: steps + 1 }, (_, step) =>
    destination(origin, start + opening * (1 - step / steps), radius),
  );
}

function circle(centre: LatLon, radius: number): LatLon[] {
  return arc(centre, radius, 0, 360).slice(0, -1);
}

function ellipse({ centre, semiMajor, semiMinor, orientation }: Omit<Ellipse, 'kind'>): Ring {
  return Array.from({ length: 360 / STEP }, (_, step) => {
    const angle = -step * STEP * DEGREE;
    const [along, across] = [semiMajor * Math.cos(angle), semiMinor * Math.sin(angle)];
    return destination(centre, orientation + Math.atan2(across, along) / DEGREE, Math.hypot(along, across));
  });
}

function band({ origin, innerRadius, outerRadius, startAngle, openingAngle }: ArcBand): Ring[] {
  if (openingAngle >= 360) {
    const hole = innerRadius > 0 ? [circle(origin, innerRadius).reverse()] : [];
    return [circle(origin, outerRadius), ...hole];
  }
  const inner = innerRadius > 0 ? arc(origin, innerRadius, startAngle, openingAngle).reverse() : [origin];
  return [[...arc(origin, outerRadius, startAngle, openingAngle), ...inner]];
}

export function sidesOf<Corner>(ring: readonly Corner[]): [from: Corner, to: Corner][] {
  return ring.map((from, index) => [from, ring[(index + 1) % ring.length] ?? from]);
}

/** The ring through a polygon's corners, in one piece around the meridian of `longitude`. */
export function ringThrough(corners: Ring, longitude: number): Ring {
  const ring = sidesOf(corners)
    .flatMap(([from, to]) => {
      const { metres, bearing } = movementBetween(from, to);
      const pieces = Math.min(MOST_PIECES, Math.ceil(metres / STRAIGHT));
      return Array.from({ length: pieces }, (_, piece) =>
        piece === 0 ? from : destination(from, bearing, (metres * piece) / pieces),
      );
    })
    .map((place) => besideMeridian(place, longitude));
  const clockwise = sidesOf(ring).reduce(
    (sum, [from, to]) => sum + (to.longitude - from.longitude) * (to.latitude + from.latitude),
    0,
  );
  return clockwise > 0 ? ring.reverse() : ring;
}

/**
 * The outer ring, anticlockwise, and then any hole, clockwise (RFC 7946 section 3.1.6). A point has none, and a solid
 * has that of its shadow. Longitudes stay beside the centre's, so near the antimeridian they may pass 180°.
 */
export function outlineOf(shape: Shape): Ring[] {
  switch (shape.kind) {
    case 'point':
      return [];
    case 'circle':
    case 'sphere':
      return [circle(shape.centre, shape.radius)];
    case 'ellipse':
    case 'ellipsoid':
      return [ellipse(shape)];
    case 'arc-band':
      return band({ ...shape, origin: besideMeridian(shape.origin, shape.centre.longitude) });
    case 'polygon':
    case 'prism':
      return [ringThrough(shape.corners, shape.centre.longitude)];
  }
}
