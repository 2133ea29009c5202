/** The part of the world that is being painted, in Web Mercator (EPSG:3857) as Leaflet lays it out. */
import type { Bounds, Path } from '../../../shared/gis/layers.ts';

/** In CSS pixels from the world's north-west corner. */
export interface View {
  readonly zoom: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A tile, and where it falls in a view. */
export interface TilePlace {
  readonly z: number;
  readonly x: number;
  readonly y: number;
  readonly left: number;
  readonly top: number;
  readonly size: number;
}

const RADIAN = Math.PI / 180;
/** Where the square world ends. */
const LAST_LATITUDE = 85.0511;
/** More are needed only far above an archive's first level, where each would be a speck. */
const MOST_TILES = 400;

function worldSize(zoom: number): number {
  return 256 * 2 ** zoom;
}

/** Longitudes and latitudes to pixels from the view's corner. */
export function project(path: Path, { zoom, left, top }: View): number[] {
  const size = worldSize(zoom);
  return path.map((degrees, index) => {
    if (index % 2 === 0) return (0.5 + degrees / 360) * size - left;
    const latitude = Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, degrees));
    return (0.5 - Math.atanh(Math.sin(latitude * RADIAN)) / (2 * Math.PI)) * size - top;
  });
}

export function boundsOf({ zoom, left, top, width, height }: View): Bounds {
  const size = worldSize(zoom);
  const longitude = (x: number): number => (x / size - 0.5) * 360;
  const latitude = (y: number): number => Math.atan(Math.sinh((0.5 - y / size) * 2 * Math.PI)) / RADIAN;
  return [longitude(left), latitude(top + height), longitude(left + width), latitude(top)];
}

/** The tiles of level `z` that are both in the view and within `bounds`. */
export function tilesIn(view: View, z: number, bounds: Bounds): TilePlace[] {
  const size = worldSize(view.zoom - z);
  const [west = 0, south = 0, east = 0, north = 0] = project(bounds, view);
  const span = (from: number, to: number, origin: number): number[] => {
    const first = Math.max(0, Math.floor((origin + from) / size));
    const last = Math.min(2 ** z - 1, Math.floor((origin + to) / size));
    return from > to ? [] : Array.from({ length: last - first + 1 }, (_, index) => first + index);
  };
  const columns = span(Math.max(0, west), Math.min(view.width, east), view.left);
  const rows = span(Math.max(0, north), Math.min(view.height, south), view.top);
  if (columns.length * rows.length > MOST_TILES) return [];
  return columns.flatMap((x) =>
    rows.map((y) => ({ z, x, y, size, left: x * size - view.left, top: y * size - view.top })),
  );
}

/** Whether the box around a path in pixels comes within `reach` of the view. */
export function touches(path: Path, { width, height }: View, reach = 0): boolean {
  let [west, east, north, south] = [false, false, false, false];
  for (let index = 0; index < path.length; index += 2) {
    const [x, y] = [path[index] ?? 0, path[index + 1] ?? 0];
    west ||= x <= width + reach;
    east ||= x >= -reach;
    north ||= y <= height + reach;
    south ||= y >= -reach;
  }
  return west && east && north && south;
}
