import geodesic from 'geographiclib-geodesic';
import type { Fix } from '../../shared/ali/record.ts';
import type { LatLon } from '../../shared/geo/shape.ts';
import { SECOND } from '../../shared/time.ts';
import type { Trip } from './places.ts';

const EARTH = geodesic.Geodesic.WGS84;

/** In metres. A first fix is wide, and later ones mostly narrow as the handset finds satellites. */
const FIRST_RADII = [420, 130, 45, 65];
const SETTLED_RADII = [18, 24, 12];

/** A fix misses by this share of its radius, so the caller is inside the circle but not at its centre. */
const MISS = 0.3;
const GOLDEN_ANGLE = 137.5;

function travel(from: LatLon, bearing: number, metres: number): LatLon {
  const { lat2 = 0, lon2 = 0 } = EARTH.Direct(from.latitude, from.longitude, bearing, metres);
  return { latitude: lat2, longitude: lon2 };
}

export function metresBetween(from: LatLon, to: LatLon): number {
  return EARTH.Inverse(from.latitude, from.longitude, to.latitude, to.longitude).s12 ?? 0;
}

function legsOf(stops: readonly LatLon[]): { from: LatLon; length: number; bearing: number }[] {
  return stops.slice(1).map((to, index) => {
    const from = stops[index] ?? to;
    const { s12 = 0, azi1 = 0 } = EARTH.Inverse(from.latitude, from.longitude, to.latitude, to.longitude);
    return { from, length: s12, bearing: azi1 };
  });
}

/** The point this far along a route, or its end. */
export function towardsEnd(route: Trip['route'], metres: number): LatLon {
  let left = metres;
  for (const { from, length, bearing } of legsOf(route)) {
    if (left <= length) return travel(from, bearing, left);
    left -= length;
  }
  return route.at(-1) ?? route[0];
}

/** The point this far along a route. At its end the caller turns back, so a long call never stops moving. */
function along(route: Trip['route'], metres: number): LatLon {
  const stops: Trip['route'] = [...route, ...route.toReversed().slice(1)];
  return towardsEnd(stops, metres % legsOf(stops).reduce((sum, { length }) => sum + length, 0));
}

/** The way on from `place`: it rejoins the route at the nearest point, and heads for the farther end. */
export function onwardFrom(place: LatLon, route: Trip['route']): Trip['route'] {
  const away = route.map((stop) => metresBetween(place, stop));
  const nearest = away.indexOf(Math.min(...away));
  return [
    place,
    ...(2 * nearest < route.length ? route.slice(nearest) : route.slice(0, nearest + 1).reverse()),
  ];
}

/** Where the carrier places a caller who has been on `trip` for `elapsed` milliseconds. */
export function locateHandset(trip: Trip, elapsed: number, earlierFixes: number, determinedAt: string): Fix {
  const radius = FIRST_RADII[earlierFixes] ?? SETTLED_RADII[earlierFixes % SETTLED_RADII.length] ?? 0;
  return fixWithin(trip, elapsed, { radius, bearing: GOLDEN_ANGLE * earlierFixes }, determinedAt);
}

/** A fix of this radius misses the caller towards `bearing`. */
interface Miss {
  readonly radius: number;
  readonly bearing: number;
}

export function fixWithin(trip: Trip, elapsed: number, miss: Miss, determinedAt: string): Fix {
  return fixAround(along(trip.route, (trip.metresPerSecond * elapsed) / SECOND), miss, determinedAt);
}

export function fixAround(caller: LatLon, { radius, bearing }: Miss, determinedAt: string): Fix {
  const centre = travel(caller, bearing, MISS * radius);
  return { kind: 'fix', shape: { kind: 'circle', centre, radius }, confidence: 90, determinedAt };
}
