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

/** The point this far along a route. At its end the caller turns back, so a long call never stops moving. */
function along(route: Trip['route'], metres: number): LatLon {
  const stops = [...route, ...route.toReversed().slice(1)];
  const legs = stops.slice(1).map((to, index) => {
    const from = stops[index] ?? to;
    const { s12 = 0, azi1 = 0 } = EARTH.Inverse(from.latitude, from.longitude, to.latitude, to.longitude);
    return { from, length: s12, bearing: azi1 };
  });
  let left = metres % legs.reduce((sum, { length }) => sum + length, 0);
  for (const { from, length, bearing } of legs) {
    if (left <= length) return travel(from, bearing, left);
    left -= length;
  }
  return route[0];
}

/** The way on from `place`: it rejoins the route at the nearest point, and heads for the farther end. */
export function onwardFrom(place: LatLon, route: Trip['route']): Trip['route'] {
  const away = route.map(
    ({ latitude, longitude }) => EARTH.Inverse(place.latitude, place.longitude, latitude, longitude).s12 ?? 0,
  );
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

/** A fix of a given radius, which misses the caller towards `bearing`. */
export function fixWithin(
  trip: Trip,
  elapsed: number,
  { radius, bearing }: { readonly radius: number; readonly bearing: number },
  determinedAt: string,
): Fix {
  const caller = along(trip.route, (trip.metresPerSecond * elapsed) / SECOND);
  const centre = travel(caller, bearing, MISS * radius);
  return { kind: 'fix', shape: { kind: 'circle', centre, radius }, confidence: 90, determinedAt };
}
