/** A location's shape as the log keeps it. */
import { altitudeOf, type Shape } from '../geo/shape.ts';

export interface ShapeColumns {
  readonly shape: Shape['kind'] | null;
  readonly shapeDetail: Shape | null;
  /** Metres above the WGS 84 ellipsoid, and up and down from there. */
  readonly altitude: number | null;
  readonly altitudeUncertainty: number | null;
}

export function shapeColumns(shape: Shape | undefined): ShapeColumns {
  const altitude = shape && altitudeOf(shape);
  return {
    shape: shape?.kind ?? null,
    shapeDetail: shape ?? null,
    altitude: altitude?.metres ?? null,
    altitudeUncertainty: altitude?.uncertainty ?? null,
  };
}

type Stored = Partial<ShapeColumns> &
  Readonly<Record<'latitude' | 'longitude' | 'uncertainty', number | null>>;

/** A row that was stored without its shape is a point or a circle. */
export function shapeOfRow({ shapeDetail, latitude, longitude, uncertainty }: Stored): Shape | undefined {
  if (shapeDetail) return shapeDetail;
  if (latitude === null || longitude === null) return undefined;
  const centre = { latitude, longitude };
  return uncertainty === null ? { kind: 'point', centre } : { kind: 'circle', centre, radius: uncertainty };
}
