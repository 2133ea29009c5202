import geodesic from 'geographiclib-geodesic';
import type { CompassPoint } from '../ali/address.ts';
import type { LatLon } from './shape.ts';

/** The shortest way from one place to another on WGS 84. */
export interface Movement {
  readonly metres: number;
  /** Degrees clockwise from true north at the start, from 0 up to 360. */
  readonly bearing: number;
  readonly compassPoint: CompassPoint;
}

const POINTS: readonly CompassPoint[] = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];

export function movementBetween(from: LatLon, to: LatLon): Movement {
  const { WGS84 } = geodesic.Geodesic;
  const { s12 = 0, azi1 = 0 } = WGS84.Inverse(from.latitude, from.longitude, to.latitude, to.longitude);
  const bearing = (azi1 + 360) % 360;
  return { metres: s12, bearing, compassPoint: POINTS[Math.round(bearing / 45) % POINTS.length] ?? 'N' };
}

/** Where a geodesic ends. Its longitude runs on past 180°, so that a line across the antimeridian stays in one piece. */
export function destination(from: LatLon, bearing: number, metres: number): LatLon {
  const { WGS84, STANDARD, LONG_UNROLL } = geodesic.Geodesic;
  const { lat2 = 0, lon2 = 0 } = WGS84.Direct(
    from.latitude,
    from.longitude,
    bearing,
    metres,
    STANDARD | LONG_UNROLL,
  );
  return { latitude: lat2, longitude: lon2 };
}

/** The same place, with its longitude within 180° of `longitude`. */
export function besideMeridian(place: LatLon, longitude: number): LatLon {
  const turns = Math.round((longitude - place.longitude) / 360);
  return Math.abs(longitude - place.longitude) > 180
    ? { ...place, longitude: place.longitude + 360 * turns }
    : place;
}
