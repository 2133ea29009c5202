/** Makes the shapes that are sent without a position inside them, and gives each one. */
import { besideMeridian, destination } from './movement.ts';
import { type Ring, ringThrough, sidesOf } from './outline.ts';
import type { ArcBand, LatLon, Polygon, Prism, Unplottable } from './shape.ts';

/** Far past the 15 of RFC 5491 section 5, and few enough to measure and draw at once. */
export const MOST_CORNERS = 1000;

/** In square degrees: about a hundredth of a square metre. */
const LEAST_AREA = 1e-12;

/** `what` names the element that was received, or what was wrong with it. */
export function unreadableShape(what: string): Unplottable {
  return { kind: 'unplottable', latitude: '', longitude: '', unreadable: what };
}

/** A computed place is read aloud like any other, so it keeps six decimals: about a tenth of a metre. */
function asWritten(place: LatLon): LatLon {
  const { latitude, longitude } = besideMeridian(place, 0);
  return { latitude: Number(latitude.toFixed(6)), longitude: Number(longitude.toFixed(6)) };
}

/** Its centre is halfway across the band and halfway round it. The centroid of a wide band is not in the band. */
export function arcBand(band: Omit<ArcBand, 'kind' | 'centre'>): ArcBand {
  const { origin, innerRadius, outerRadius, startAngle, openingAngle } = band;
  const middle = destination(origin, startAngle + openingAngle / 2, (innerRadius + outerRadius) / 2);
  return { kind: 'arc-band', centre: asWritten(middle), ...band };
}

function centroidOf(ring: Ring, near: LatLon): LatLon | undefined {
  const offsets = ring.map((place) => ({
    x: place.longitude - near.longitude,
    y: place.latitude - near.latitude,
  }));
  let [area, x, y] = [0, 0, 0];
  for (const [from, to] of sidesOf(offsets)) {
    const triangle = (from.x * to.y - to.x * from.y) / 2;
    area += triangle;
    x += (triangle * (from.x + to.x)) / 3;
    y += (triangle * (from.y + to.y)) / 3;
  }
  if (Math.abs(area) < LEAST_AREA) return undefined;
  return { latitude: near.latitude + y / area, longitude: near.longitude + x / area };
}

interface Span {
  readonly latitude: number;
  readonly west: number;
  readonly east: number;
}

/** The stretches of a parallel that are inside the ring. */
function spansAt(sides: readonly [LatLon, LatLon][], latitude: number): Span[] {
  const crossings = sides
    .filter(([from, to]) => from.latitude > latitude !== to.latitude > latitude)
    .map(([from, to]) => {
      const fraction = (latitude - from.latitude) / (to.latitude - from.latitude);
      return from.longitude + fraction * (to.longitude - from.longitude);
    })
    .sort((a, b) => a - b);
  return crossings.flatMap((west, index) =>
    index % 2 ? [] : { latitude, west, east: crossings[index + 1] ?? west },
  );
}

/** The centroid when that is inside. Otherwise the middle of the largest piece that lies between two corners' parallels. */
function placeInside(corners: Ring, first: LatLon): LatLon {
  const ring = ringThrough(corners, first.longitude);
  const sides = sidesOf(ring);
  const centroid = centroidOf(ring, first);
  const holds = ({ west, east }: Span): boolean =>
    !!centroid && west < centroid.longitude && centroid.longitude < east;
  if (centroid && spansAt(sides, centroid.latitude).some(holds)) return centroid;
  const parallels = [...new Set(corners.map(({ latitude }) => latitude))].sort((a, b) => a - b);
  let best = { size: 0, place: first };
  for (const [south, north] of sidesOf(parallels).slice(0, -1)) {
    for (const { latitude, west, east } of spansAt(sides, (south + north) / 2)) {
      const size = (east - west) * (north - south);
      if (size > best.size) best = { size, place: { latitude, longitude: (west + east) / 2 } };
    }
  }
  return best.place;
}

/** The ring may be closed or open, and run either way. With under 3 corners or over `MOST_CORNERS` it is unreadable. */
export function polygon(ring: Ring, altitude?: number): Polygon | Unplottable {
  const corners = sidesOf(ring)
    .filter(([from, to]) => from.latitude !== to.latitude || from.longitude !== to.longitude)
    .map(([{ latitude, longitude }]) => ({ latitude, longitude }));
  const [first] = corners;
  if (!first || corners.length < 3 || corners.length > MOST_CORNERS)
    return unreadableShape(`Polygon (${corners.length})`);
  const centre = asWritten(placeInside(corners, first));
  return { kind: 'polygon', centre, corners, ...(altitude === undefined ? {} : { altitude }) };
}

export function prism(base: Polygon | Unplottable, height: number): Prism | Unplottable {
  return base.kind === 'unplottable' ? base : { ...base, kind: 'prism', height };
}
