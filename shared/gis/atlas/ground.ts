import type { LatLon } from '../../geo/shape.ts';
import type { Bounds } from '../layers.ts';

/** Metres east and north of a ground's origin. */
export interface Offset {
  readonly east: number;
  readonly north: number;
}

export interface Segment {
  readonly from: Offset;
  readonly to: Offset;
}

const EQUATOR_METRES_A_DEGREE = 111_319.49;
const ECCENTRICITY_SQUARED = 0.006_694_38;

/**
 * WGS 84 laid flat around one place, for choosing among thousands of features. At mid-latitudes it errs by
 * about a metre in 5 km. Distances that reach the screen are geodesics.
 */
export class Ground {
  readonly origin: LatLon;
  readonly #eastScale: number;
  readonly #northScale: number;

  constructor(origin: LatLon) {
    const latitude = (origin.latitude * Math.PI) / 180;
    const curvature = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2;
    this.origin = origin;
    this.#eastScale = (EQUATOR_METRES_A_DEGREE * Math.cos(latitude)) / Math.sqrt(curvature);
    this.#northScale = (EQUATOR_METRES_A_DEGREE * (1 - ECCENTRICITY_SQUARED)) / curvature ** 1.5;
  }

  offsetOf(longitude: number, latitude: number): Offset {
    return {
      east: (longitude - this.origin.longitude) * this.#eastScale,
      north: (latitude - this.origin.latitude) * this.#northScale,
    };
  }

  placeAt({ east, north }: Offset): LatLon {
    return {
      latitude: this.origin.latitude + north / this.#northScale,
      longitude: this.origin.longitude + east / this.#eastScale,
    };
  }

  metresTo({ longitude, latitude }: LatLon): number {
    return lengthOf(this.offsetOf(longitude, latitude));
  }

  /** The box that holds everything within this distance of the origin. */
  box(metres: number): Bounds {
    const { longitude, latitude } = this.origin;
    const [across, up] = [metres / this.#eastScale, metres / this.#northScale];
    return [longitude - across, latitude - up, longitude + across, latitude + up];
  }
}

export function lengthOf({ east, north }: Offset): number {
  return Math.sqrt(east * east + north * north);
}

export function spanOf({ from, to }: Segment): Offset {
  return { east: to.east - from.east, north: to.north - from.north };
}

/** The place a fraction of the way along a segment, and `left` metres to its left. */
export function along(segment: Segment, fraction: number, left = 0): Offset {
  const span = spanOf(segment);
  const aside = left / (lengthOf(span) || 1);
  return {
    east: segment.from.east + span.east * fraction - span.north * aside,
    north: segment.from.north + span.north * fraction + span.east * aside,
  };
}

/** How far along a segment's endless line the origin lies: 0 at its start and 1 at its end. */
function footOf(segment: Segment): number {
  const { east, north } = spanOf(segment);
  return -(segment.from.east * east + segment.from.north * north) / (east * east + north * north) || 0;
}

export function nearestOn(segment: Segment): Offset {
  return along(segment, Math.min(1, Math.max(0, footOf(segment))));
}

/** The part of a segment that is within `radius` of the origin. */
export function chordOf(segment: Segment, radius: number): Segment | undefined {
  if (lengthOf(nearestOn(segment)) >= radius) return undefined;
  const foot = footOf(segment);
  const half = Math.sqrt(radius ** 2 - lengthOf(along(segment, foot)) ** 2) / lengthOf(spanOf(segment));
  return { from: along(segment, Math.max(0, foot - half)), to: along(segment, Math.min(1, foot + half)) };
}
