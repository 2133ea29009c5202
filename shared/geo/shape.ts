/**
 * Where a caller may be: the shapes of RFC 5491 section 5.2. Lengths are in metres, and bearings are in degrees
 * clockwise from true north.
 *
 * Every shape has a `centre` that lies inside it, and that stands for it wherever one position is wanted.
 * Arc bands, polygons and prisms are not sent with one, so they are made by `build-shape.ts`.
 */
import { movementBetween } from './movement.ts';
import { outlineOf } from './outline.ts';

/** A place on WGS 84, in decimal degrees. */
export interface LatLon {
  readonly latitude: number;
  readonly longitude: number;
}

interface Placed {
  readonly centre: LatLon;
  /** Above the WGS 84 ellipsoid, which is neither sea level nor the ground. A prism's is that of its base. */
  readonly altitude?: number;
}

/** A position whose uncertainty is unknown. */
export interface Point extends Placed {
  readonly kind: 'point';
}

export interface Circle extends Placed {
  readonly kind: 'circle';
  readonly radius: number;
}

export interface Sphere extends Omit<Circle, 'kind'> {
  readonly kind: 'sphere';
}

export interface Ellipse extends Placed {
  readonly kind: 'ellipse';
  readonly semiMajor: number;
  readonly semiMinor: number;
  /** The bearing of the major axis. */
  readonly orientation: number;
}

export interface Ellipsoid extends Omit<Ellipse, 'kind'> {
  readonly kind: 'ellipsoid';
  readonly semiVertical: number;
}

export interface ArcBand extends Placed {
  readonly kind: 'arc-band';
  /** What the radii are measured from. It is the tower, and never the caller. */
  readonly origin: LatLon;
  readonly innerRadius: number;
  readonly outerRadius: number;
  readonly startAngle: number;
  /** Clockwise from `startAngle`, up to 360. */
  readonly openingAngle: number;
}

export interface Polygon extends Placed {
  readonly kind: 'polygon';
  /** Three or more, in the order received. The first is not repeated at the end. */
  readonly corners: readonly LatLon[];
}

export interface Prism extends Omit<Polygon, 'kind'> {
  readonly kind: 'prism';
  /** From the base, upwards when positive. */
  readonly height: number;
}

export type Shape = Point | Circle | Sphere | Ellipse | Ellipsoid | ArcBand | Polygon | Prism;

/** Coordinates that name no real place, or a shape that could not be read. It is shown as received and never plotted. */
export interface Unplottable {
  readonly kind: 'unplottable';
  /** Both are empty for an unreadable shape. */
  readonly latitude: string;
  readonly longitude: string;
  /** What was received in place of a shape that can be read, or what was wrong with it. */
  readonly unreadable?: string;
}

export function plottable(shape: Shape | Unplottable | undefined): Shape | undefined {
  return shape?.kind === 'unplottable' ? undefined : shape;
}

/** Where to mark a tower whose shape is the ground that it serves. */
export function towerOf(shape: Shape): Point {
  return { kind: 'point', centre: shape.kind === 'arc-band' ? shape.origin : shape.centre };
}

export function asReceived({ latitude, longitude, unreadable }: Unplottable): string {
  return unreadable ?? `${latitude}, ${longitude}`;
}

/** Past this radius, in metres, a fix no longer points at a building. */
export const WIDE_RADIUS = 300;

/** The radius of the least circle around `centre` that holds the whole shape, when that is known. */
export function uncertaintyOf(shape: Shape | Unplottable): number | undefined {
  switch (shape.kind) {
    case 'point':
    case 'unplottable':
      return undefined;
    case 'circle':
    case 'sphere':
      return shape.radius;
    case 'ellipse':
    case 'ellipsoid':
      return Math.max(shape.semiMajor, shape.semiMinor);
    default: {
      const reaches = (outlineOf(shape)[0] ?? []).map((place) => movementBetween(shape.centre, place).metres);
      return Math.ceil(reaches.reduce((most, metres) => Math.max(most, metres), 0));
    }
  }
}

export function isWide(shape: Shape | Unplottable): boolean {
  return (uncertaintyOf(shape) ?? 0) > WIDE_RADIUS;
}

/** The middle of a shape's height above the WGS 84 ellipsoid, and how far it reaches up and down from there. */
export interface Altitude {
  readonly metres: number;
  readonly uncertainty?: number;
}

export function altitudeOf(shape: Shape | Unplottable): Altitude | undefined {
  if (shape.kind === 'unplottable' || shape.altitude === undefined) return undefined;
  const metres = shape.altitude;
  switch (shape.kind) {
    case 'sphere':
      return { metres, uncertainty: shape.radius };
    case 'ellipsoid':
      return { metres, uncertainty: shape.semiVertical };
    case 'prism':
      return { metres: metres + shape.height / 2, uncertainty: Math.abs(shape.height) / 2 };
    default:
      return { metres };
  }
}
