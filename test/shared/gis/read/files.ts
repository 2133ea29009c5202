/** Small model-written GIS files, built in memory, and a way to read them. */
import { zipSync } from 'fflate';
import { readLayer } from '../../../../shared/gis/read/read-layer.ts';

export const NOW = Date.UTC(2026, 5, 15, 12);
export const HERE = [-63.13, 46.24];
export const THERE = [-63.12, 46.25];
export const SQUARE = [
  [-63.2, 46.2],
  [-63.2, 46.3],
  [-63.1, 46.3],
  [-63.1, 46.2],
  [-63.2, 46.2],
];

export const POINT = { type: 'Point', coordinates: HERE };
export const LINE = { type: 'LineString', coordinates: [HERE, THERE] };
export const POLYGON = { type: 'Polygon', coordinates: [SQUARE] };

export const feature = (geometry, properties) => ({ type: 'Feature', properties, geometry });
export const collection = (...features) => ({ type: 'FeatureCollection', features });

/** `file` is bytes, text or a value to write as JSON. */
export async function read(kind, file, chunkSize = 4096) {
  const bytes =
    file instanceof Uint8Array ? file : Buffer.from(typeof file === 'string' ? file : JSON.stringify(file));
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  const features = [];
  const reading = await readLayer({ kind, name: 'layer' }, chunks(), (each) => features.push(each), NOW);
  return { ...reading, features };
}

/** The one problem of a file that cannot be used, as `cause: detail`. */
export async function refusal(kind, file, chunkSize?) {
  const { usable, problems } = await read(kind, file, chunkSize);
  return usable
    ? 'usable'
    : problems.map(({ cause, detail }) => (detail ? `${cause}: ${detail}` : cause)).join();
}

const int32s = (...values) => Buffer.from(Int32Array.from(values).buffer);
const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);

/** A shape is null, a position, or a list of paths. Types above 10 get their Z or M values. */
function shapeRecord(type, shape) {
  if (shape === null) return int32s(0);
  if (type % 10 === 1) return Buffer.concat([int32s(type), doubles(type > 10 ? [...shape, 7, 8] : shape)]);
  const points = shape.flat();
  const starts = shape.map((_, part) => shape.slice(0, part).flat().length);
  const counts = type % 10 === 8 ? [points.length] : [shape.length, points.length, ...starts];
  const extra = type > 10 ? Array(2 + points.length).fill(7) : [];
  return Buffer.concat([
    int32s(type),
    doubles([0, 0, 0, 0]),
    int32s(...counts),
    doubles([...points.flat(), ...extra]),
  ]);
}

export function shp(type, shapes) {
  const records = Buffer.concat(
    shapes
      .map((shape) => shapeRecord(type, shape))
      .flatMap((record, at) => [int32s(at + 1, record.length / 2).swap32(), record]),
  );
  const header = int32s(9994, 0, 0, 0, 0, 0, 50 + records.length / 2).swap32();
  return Buffer.concat([header, int32s(1000, type), Buffer.alloc(64), records]);
}

/** Text is written a byte to a character. A record with `deleted` is marked so. */
export function dbf(records, language = 0) {
  const width = 40;
  const names = Object.keys(records[0]).filter((name) => name !== 'deleted');
  const header = Buffer.alloc(33 + 32 * names.length);
  header.writeUInt32LE(records.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(1 + width * names.length, 10);
  header[0] = 3;
  header[29] = language;
  header[header.length - 1] = 0x0d;
  names.forEach((name, at) => {
    header.write(name.slice(0, 10), 32 + 32 * at);
    header.write(typeof records[0][name] === 'number' ? 'N' : 'C', 43 + 32 * at);
    header[48 + 32 * at] = width;
  });
  const cell = (value) =>
    typeof value === 'number' ? value.toFixed(6).padStart(width) : value.padEnd(width);
  const rows = records.map(
    (record) => (record.deleted ? '*' : ' ') + names.map((name) => cell(record[name])).join(''),
  );
  return Buffer.concat([header, Buffer.from(`${rows.join('')}\x1a`, 'latin1')]);
}

const ANGLES = 'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]';
export const NAD83 = `GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],${ANGLES}]`;
export const NAD27 = `GEOGCS["GCS_North_American_1927",DATUM["D_North_American_1927",SPHEROID["Clarke_1866",6378206.4,294.9786982]],${ANGLES}]`;

export function grid(projection, parameters, unit = '"Meter",1.0', datum = NAD83) {
  const list = Object.entries(parameters).map(([name, value]) => `PARAMETER["${name}",${value}]`);
  return `PROJCS["Local_Grid",${datum},PROJECTION["${projection}"],${list},UNIT[${unit}]]`;
}

export function shapefile(stem, type, shapes, records, prj = NAD83) {
  return { [`${stem}.shp`]: shp(type, shapes), [`${stem}.dbf`]: dbf(records), [`${stem}.prj`]: prj };
}

/** A file given as undefined is left out. */
export function zip(files, level = 6) {
  const present = Object.entries(files).filter(([, content]) => content !== undefined);
  return Buffer.from(
    zipSync(Object.fromEntries(present.map(([name, content]) => [name, Buffer.from(content)])), { level }),
  );
}
