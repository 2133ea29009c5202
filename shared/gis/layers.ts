/** A centre's own GIS, in terms that belong to no file format. Coordinates are WGS 84. */

/** `boundary` is the service area. `water` is only drawn. */
export const LAYER_KINDS = [
  'roads',
  'addresses',
  'boundary',
  'psap',
  'police',
  'fire',
  'ems',
  'water',
] as const;
export type LayerKind = (typeof LAYER_KINDS)[number];
export type AreaKind = Exclude<LayerKind, 'roads' | 'addresses'>;

/** Longitude, latitude, longitude, latitude and so on. */
export type Path = readonly number[];

export function closed(ring: Path): Path {
  return ring[0] === ring.at(-2) && ring[1] === ring.at(-1) ? ring : ring.concat(ring.slice(0, 2));
}

/** West, south, east, north. */
export type Bounds = readonly [number, number, number, number];

/** From the most important to the least. */
export const ROAD_CLASSES = ['highway', 'arterial', 'local', 'service', 'trail'] as const;
export type RoadClass = (typeof ROAD_CLASSES)[number];

/** The civic numbers on one side of a road, from its first vertex to its last. */
export interface RoadSide {
  readonly from: number;
  readonly to: number;
  readonly parity: 'odd' | 'even' | 'both';
  /** Every name that the data gives the place: municipality, postal community and the like. */
  readonly communities: readonly string[];
}

export interface Road {
  readonly kind: 'road';
  /** Whole, with its type and direction, in the data's own words: `North River Road`, `rue Principale Ouest`. */
  readonly name?: string;
  /** Other whole names, such as the legacy (MSAG) spelling or the other language's. */
  readonly aliases: readonly string[];
  readonly roadClass: RoadClass;
  /** Above 0 on a bridge, below it in a tunnel, and absent on the ground. */
  readonly level?: number;
  readonly path: Path;
  readonly left?: RoadSide;
  readonly right?: RoadSide;
}

export interface AddressPoint {
  readonly kind: 'address';
  readonly longitude: number;
  readonly latitude: number;
  /** With its suffix: `12`, `12A`, `142 1/2`. */
  readonly number: string;
  readonly street: string;
  readonly aliases: readonly string[];
  readonly unit?: string;
  readonly landmark?: string;
  readonly communities: readonly string[];
}

export interface Area {
  readonly kind: 'area';
  /** For a response zone, its agency. */
  readonly name?: string;
  /** Each polygon is its outer ring and then its holes. */
  readonly polygons: readonly (readonly Path[])[];
}

export type Feature = Road | AddressPoint | Area;

export type ProblemCause =
  | 'missing'
  | 'unreadable'
  | 'damaged'
  | 'unknown-format'
  | 'too-large'
  | 'empty'
  | 'no-projection'
  | 'wrong-projection'
  | 'wrong-geometry'
  | 'wrong-schema'
  /** The file was read, save for some of its features. */
  | 'features-skipped';

/** Why a map file, or part of it, is not in use. The screen has words for each cause. */
export interface MapProblem {
  /** The file or tile server, as the settings name it. */
  readonly source: string;
  readonly cause: ProblemCause;
  /** The evidence, in no language where it can be: a count, a coordinate, field names or an error code. */
  readonly detail?: string;
}
