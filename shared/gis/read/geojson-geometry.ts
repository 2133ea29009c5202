/** The geometry objects of RFC 7946 section 3.1. Heights are dropped. */
import type { Coordinates, Part } from './row.ts';

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** All of a list or nothing, since a shape that lacks a piece is another shape. */
function each<T>(list: unknown, read: (item: unknown) => T | undefined): T[] | undefined {
  if (!Array.isArray(list)) return undefined;
  const items = list.map(read);
  return items.includes(undefined) ? undefined : (items as T[]);
}

/** What is not a number is kept as NaN, so that the notice can show where it is. */
function ordinate(value: unknown): number {
  return typeof value === 'number' ? value : Number.NaN;
}

function pathOf(positions: unknown): Coordinates | undefined {
  if (!Array.isArray(positions)) return undefined;
  const path: Coordinates = [];
  for (const position of positions) path.push(ordinate(position?.[0]), ordinate(position?.[1]));
  return path;
}

function point(position: unknown): Part | undefined {
  const path = pathOf([position]);
  return path && { kind: 'Point', paths: [path] };
}

function line(positions: unknown): Part | undefined {
  const path = pathOf(positions);
  return path && { kind: 'LineString', paths: [path] };
}

function polygon(rings: unknown): Part | undefined {
  const [outer, ...holes] = each(rings, pathOf) ?? [];
  return outer && { kind: 'Polygon', paths: [outer, ...holes] };
}

const READERS = new Map<unknown, (geometry: JsonObject) => Part[] | undefined>([
  ['Point', ({ coordinates }) => each([coordinates], point)],
  ['MultiPoint', ({ coordinates }) => each(coordinates, point)],
  ['LineString', ({ coordinates }) => each([coordinates], line)],
  ['MultiLineString', ({ coordinates }) => each(coordinates, line)],
  ['Polygon', ({ coordinates }) => each([coordinates], polygon)],
  ['MultiPolygon', ({ coordinates }) => each(coordinates, polygon)],
  ['GeometryCollection', ({ geometries }) => each(geometries, partsOf)?.flat()],
]);

export function isGeometry(value: JsonObject): boolean {
  return READERS.has(value.type);
}

/** Nothing, where the geometry is null or malformed. */
export function partsOf(geometry: unknown): Part[] | undefined {
  return isObject(geometry) ? READERS.get(geometry.type)?.(geometry) : undefined;
}
