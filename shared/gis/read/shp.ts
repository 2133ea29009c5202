/** The shapes of a Shapefile (ESRI Shapefile Technical Description, 1998). Z and M values follow x and y, and are left. */
import { type ByteReader, viewOf } from './byte-reader.ts';
import { Refusal } from './refusal.ts';
import { polygonsOf } from './rings.ts';
import type { Coordinates, GeometryKind, Part } from './row.ts';

const FILE_CODE = 9994;
const HEADER_BYTES = 100;
const RECORD_HEADER_BYTES = 8;
const POINT_BYTES = 16;

/** A type's last digit is its shape. 10 more has Z values, and 20 more has M values. */
const POINT = 1;
const POLYLINE = 3;
const POLYGON = 5;
const MULTIPOINT = 8;
const MULTIPATCH = 31;

const KINDS: Readonly<Record<number, GeometryKind>> = {
  [POINT]: 'Point',
  [MULTIPOINT]: 'Point',
  [POLYLINE]: 'LineString',
  [POLYGON]: 'Polygon',
};

function pathAt(view: DataView, start: number, count: number): Coordinates {
  const path: Coordinates = [];
  for (let at = start; at < start + count * POINT_BYTES; at += 8) path.push(view.getFloat64(at, true));
  return path;
}

function pathsOf(view: DataView): Coordinates[] {
  const partCount = view.getUint32(36, true);
  const pointCount = view.getUint32(40, true);
  const points = 44 + 4 * partCount;
  const paths: Coordinates[] = [];
  for (let part = 0; part < partCount; part++) {
    const first = view.getUint32(44 + 4 * part, true);
    const end = part + 1 < partCount ? view.getUint32(48 + 4 * part, true) : pointCount;
    if (end < first) throw new RangeError('Parts overlap.');
    paths.push(pathAt(view, points + first * POINT_BYTES, end - first));
  }
  return paths;
}

function pointAt(view: DataView, at: number): Part {
  return { kind: 'Point', paths: [pathAt(view, at, 1)] };
}

function partsOf(view: DataView): Part[] {
  switch (view.getUint32(0, true) % 10) {
    case POINT:
      return [pointAt(view, 4)];
    case MULTIPOINT: {
      const points: Part[] = [];
      while (points.length < view.getUint32(36, true))
        points.push(pointAt(view, 40 + points.length * POINT_BYTES));
      return points;
    }
    case POLYLINE:
      return pathsOf(view).map((path) => ({ kind: 'LineString', paths: [path] }));
    case POLYGON:
      return polygonsOf(pathsOf(view));
    default:
      return [];
  }
}

export interface Shapes {
  /** Absent where the file holds only null shapes. */
  readonly kind: GeometryKind | 'MultiPatch' | undefined;
  /** Nothing after the last. */
  next(): Promise<Part[] | undefined>;
}

export async function openShapes(reader: ByteReader, name: string): Promise<Shapes> {
  const header = viewOf(await reader.take(HEADER_BYTES));
  if (header.byteLength < HEADER_BYTES || header.getUint32(0) !== FILE_CODE)
    throw new Refusal('damaged', name);
  const type = header.getUint32(32, true);
  // Lengths are in 16-bit words.
  let remaining = header.getUint32(24) * 2 - HEADER_BYTES;
  let count = 0;
  return {
    kind: type === MULTIPATCH ? 'MultiPatch' : KINDS[type % 10],
    async next() {
      if (remaining <= 0) return undefined;
      count++;
      const head = await reader.take(RECORD_HEADER_BYTES);
      const length = head.length === RECORD_HEADER_BYTES ? viewOf(head).getUint32(4) * 2 : 0;
      remaining -= RECORD_HEADER_BYTES + length;
      const content = await reader.take(remaining < 0 ? 0 : length);
      try {
        if (content.length === length) return partsOf(viewOf(content));
      } catch {
        // A count that points outside the record is reported below.
      }
      throw new Refusal('damaged', `${name} #${count}`);
    },
  };
}
