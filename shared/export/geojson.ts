import { type ExportedLocation, LOCATIONS } from './locations.ts';
import { ringsOf } from './outline.ts';
import { cellsOf, type Writer } from './table.ts';

/**
 * Only a caller's position is a geometry. A tower or an error is an unlocated feature (RFC 7946 section 3.2).
 * A circle is a point, since its `uncertainty` says the rest exactly.
 */
function geometry(row: ExportedLocation): object | null {
  const { latitude, longitude, shape } = row;
  if (latitude === null || longitude === null) return null;
  if (!shape || shape === 'point' || shape === 'circle')
    return { type: 'Point', coordinates: [longitude, latitude] };
  return { type: 'Polygon', coordinates: ringsOf(row) };
}

function feature(row: ExportedLocation): object {
  return {
    type: 'Feature',
    geometry: geometry(row),
    properties: Object.fromEntries(cellsOf(LOCATIONS, row)),
  };
}

/** GDAL ends a string at a NUL and cannot store half of a surrogate pair. */
function storable(_name: string, value: unknown): unknown {
  return typeof value === 'string' ? value.toWellFormed().replaceAll('\0', '\ufffd') : value;
}

export const GEOJSON_WRITER: Writer<ExportedLocation> = {
  head: '{"type":"FeatureCollection","name":"locations","features":[',
  row: (row, index) => `${index === 0 ? '' : ','}\n${JSON.stringify(feature(row), storable)}`,
  tail: '\n]}\n',
};
