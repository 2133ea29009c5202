import { outlineOf } from '../geo/outline.ts';
import { shapeOfRow } from '../log/row-shape.ts';
import type { ExportedLocation } from './locations.ts';

/** About a centimetre. */
const DECIMALS = 7;

export type Position = readonly [longitude: number, latitude: number];

/** The closed rings around a caller's position: the outer one, anticlockwise, and then any hole. */
export function ringsOf(row: ExportedLocation): Position[][] {
  const shape = shapeOfRow(row);
  return (shape ? outlineOf(shape) : []).map((ring) =>
    [...ring, ...ring.slice(0, 1)].map(({ longitude, latitude }) => [
      Number(longitude.toFixed(DECIMALS)),
      Number(latitude.toFixed(DECIMALS)),
    ]),
  );
}
