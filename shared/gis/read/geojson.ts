/** GeoJSON (RFC 7946), as a collection, a lone feature or geometry, a bare list, or a sequence (RFC 8142). */
import { utf16Of } from '../../text/decode.ts';
import type { ByteReader } from './byte-reader.ts';
import { type Field, type Fields, fieldOf, setField } from './fields.ts';
import { isGeometry, isObject, type JsonObject, partsOf } from './geojson-geometry.ts';
import { JsonSplitter } from './json-splitter.ts';
import { projectionOfCrs } from './legacy-crs.ts';
import { WGS84 } from './projection.ts';
import { listed, Refusal } from './refusal.ts';
import type { Projection, Row, RowSink } from './row.ts';

/** Far more names than any schema has, yet a bound on a file whose every name differs. */
const MOST_COLUMNS_REMEMBERED = 10_000;

/** Overpass and osmtogeojson nest the tags. */
function propertiesOf({ properties, tags }: JsonObject): JsonObject {
  const own = isObject(properties) ? properties : {};
  const nested = own.tags ?? tags;
  return isObject(nested) ? { ...own, ...nested } : own;
}

function rowReader(): (feature: JsonObject) => Row {
  const known = new Map<string, Field | null>();
  const learn = (column: string): Field | null => {
    const field = fieldOf(column) ?? null;
    if (known.size < MOST_COLUMNS_REMEMBERED) known.set(column, field);
    return field;
  };
  return (feature) => {
    const properties = propertiesOf(feature);
    const fields: Fields = {};
    for (const column in properties) {
      let field = known.get(column);
      if (field === undefined) field = learn(column);
      if (field === null) continue;
      const value = properties[column];
      if (typeof value === 'string' || typeof value === 'number') setField(fields, field, String(value));
      // osmnx lists the values of the ways that it merged.
      else if (Array.isArray(value)) setField(fields, field, value.join(';'));
    }
    const parts = partsOf(isGeometry(feature) ? feature : feature.geometry) ?? [];
    return { parts, fields, columns: () => Object.keys(properties) };
  };
}

function isFeature(value: JsonObject): boolean {
  return value.type === 'Feature' || ('geometry' in value && 'properties' in value) || isGeometry(value);
}

function otherJson(value: JsonObject): Refusal {
  if (value.type === 'Topology') return new Refusal('unknown-format', 'TopoJSON');
  if ('attributes' in value) return new Refusal('unknown-format', 'Esri JSON');
  return new Refusal('unknown-format', `JSON {${listed(Object.keys(value))}}`);
}

async function* asSingleBytes(reader: ByteReader): AsyncGenerator<Uint8Array> {
  const utf16 = utf16Of(await reader.peek(2));
  if (!utf16) return yield* reader.rest();
  const decoder = new TextDecoder(utf16);
  const encoder = new TextEncoder();
  for await (const chunk of reader.rest()) yield encoder.encode(decoder.decode(chunk, { stream: true }));
}

export async function readGeoJson(reader: ByteReader, sink: RowSink): Promise<void> {
  const rowOf = rowReader();
  let crs: unknown;
  let projection: Projection = WGS84;
  let hasFeatures = false;
  const adopt = (declared: unknown): void => {
    crs = declared;
    projection = projectionOfCrs(declared);
  };
  const add = (value: unknown): void => {
    const feature = isObject(value) ? value : {};
    // One stray item among features is only skipped.
    if (!hasFeatures && value !== null && !isFeature(feature)) throw otherJson(feature);
    hasFeatures = true;
    sink(rowOf(feature), projection);
  };
  const splitter = new JsonSplitter({
    listOpened: (head) => adopt((head as JsonObject).crs),
    item: add,
    document: (value) => {
      if (!isObject(value)) return;
      if (!Array.isArray(value.features)) {
        adopt(value.crs);
        add(value);
      } else if (crs === undefined && projectionOfCrs(value.crs) !== WGS84) {
        // It came after the features, which have already been taken for degrees.
        throw new Refusal('wrong-projection', listed([`"features", "crs": ${JSON.stringify(value.crs)}`]));
      }
    },
  });
  for await (const chunk of asSingleBytes(reader)) splitter.push(chunk);
  splitter.end();
}
