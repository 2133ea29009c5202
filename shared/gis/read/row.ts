/** What every format is read into, before it means anything. */
import type { Fields } from './fields.ts';

/** x, y, x, y and so on, in the file's own projection until they are projected in place. */
export type Coordinates = number[];

export type GeometryKind = 'Point' | 'LineString' | 'Polygon';

/** A point or a line has one path. A polygon has its outer ring and then its holes. */
export interface Part {
  readonly kind: GeometryKind;
  readonly paths: readonly [Coordinates, ...Coordinates[]];
}

export interface Row {
  /** None where the geometry is null or malformed. */
  readonly parts: readonly Part[];
  readonly fields: Fields;
  /** The file's own names for all of the row's fields. Asked for only as evidence. */
  readonly columns: () => readonly string[];
}

/** Turns a path into WGS 84 in place, or returns the first position that cannot be right. */
export type Projection = (path: Coordinates) => string | undefined;

export type RowSink = (row: Row, projection: Projection) => void;
