/** What the centre's map says about a location. All of it is an estimate, and none of it changes a call. */
import type { Movement } from '../geo/movement.ts';
import type { LatLon } from '../geo/shape.ts';
import type { AreaKind, Path, RoadClass } from './layers.ts';

/** In each of these, `away` leads from the fix to the thing. */
export interface NearRoad {
  readonly name: string;
  readonly away: Movement;
}

export interface NearIntersection {
  readonly names: readonly [string, string];
  readonly away: Movement;
}

export interface NearAddress {
  /** `12A Harbour Street`. The units of one building are one address. */
  readonly label: string;
  readonly landmark?: string;
  readonly centre: LatLon;
  readonly away: Movement;
}

export type ZoneKind = Exclude<AreaKind, 'boundary' | 'water'>;

export interface ZoneFinding {
  readonly kind: ZoneKind;
  /** The zones that the centre lies in: none in a gap, and several where they overlap. */
  readonly inside: readonly string[];
  /** Other zones that the uncertainty reaches into. */
  readonly crosses: readonly string[];
}

export interface Surroundings {
  readonly road?: NearRoad;
  readonly intersection?: NearIntersection;
  /** Absent without an address layer. `nearest` holds the first few of the `count` inside the uncertainty. */
  readonly addresses?: {
    readonly nearest: readonly NearAddress[];
    readonly count: number;
    /** Counting stopped at `count`, and there are more. */
    readonly more: boolean;
  };
  /** One for each kind of zone that has a layer. */
  readonly zones: readonly ZoneFinding[];
  /** Absent without a boundary. At the `edge` the centre is inside and some of the uncertainty is not. */
  readonly serviceArea?: 'inside' | 'edge' | 'outside';
  /** Absent without roads or addresses. */
  readonly mapData?: 'inside' | 'outside';
}

/** An address is placed only on an exact match, and never at a namesake. */
export type Placement =
  | { readonly kind: 'address-point' | 'interpolated'; readonly centre: LatLon }
  /** `ambiguous` is several exact matches that lie apart. `no-data` is no layer that holds civic numbers. */
  | { readonly kind: 'no-match' | 'ambiguous' | 'no-data' };

/** What there is to draw in a part of the map, with no more detail than its zoom can show. */
export interface Scene {
  readonly roads: readonly { readonly name?: string; readonly roadClass: RoadClass; readonly path: Path }[];
  readonly numbers: readonly {
    readonly number: string;
    readonly longitude: number;
    readonly latitude: number;
  }[];
  readonly areas: readonly {
    readonly kind: AreaKind;
    readonly name?: string;
    readonly rings: readonly Path[];
  }[];
}
