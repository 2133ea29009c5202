/** What to draw in a view, thinned so that the cost of drawing it does not grow with the size of the data. */
import type { Scene } from '../findings.ts';
import { type Bounds, type Path, ROAD_CLASSES, type RoadClass } from '../layers.ts';
import { at } from './columns.ts';
import type { AddressLayer, AreaLayer, RoadLayer } from './layer.ts';
import { placeOf } from './near-addresses.ts';

/** A class is drawn from the first zoom if the view has room for it, and from the second regardless. */
const ZOOMS: Readonly<Record<RoadClass, readonly [number, number]>> = {
  highway: [0, 0],
  arterial: [7, 13],
  local: [11, 15],
  service: [14, 17],
  trail: [14, 17],
};
const ROOM_FOR_ROADS = 4000;

const NUMBERS_FROM_ZOOM = 17;
/** The pixels that one civic number needs, across and down. */
const NUMBER_CELL = [26, 14] as const;

/** The degrees that a pixel of Web Mercator covers, across and down. */
type Pixel = readonly [number, number];

function pixelAt([, south, , north]: Bounds, zoom: number): Pixel {
  const across = 360 / 256 / 2 ** zoom;
  // A whole degree, so that thinning does not shift as the view is panned.
  return [across, across * Math.cos((Math.round((south + north) / 2) * Math.PI) / 180)];
}

/** A bit for each side of the box that a vertex is beyond. */
function sidesBeyond(box: Bounds, x: number, y: number): number {
  return (x < box[0] ? 1 : 0) | (y < box[1] ? 2 : 0) | (x > box[2] ? 4 : 0) | (y > box[3] ? 8 : 0);
}

/** Drops each vertex that is within a pixel of the last one kept, or whose loss changes nothing inside `box`. */
function thin(path: Float64Array, [across, down]: Pixel, box: Bounds): Path {
  let [keptX, keptY] = [at(path, 0), at(path, 1)];
  const kept = [keptX, keptY];
  for (let index = 2; index < path.length - 2; index += 2) {
    const [x, y] = [at(path, index), at(path, index + 1)];
    if (Math.abs(x - keptX) < across && Math.abs(y - keptY) < down) continue;
    const next = sidesBeyond(box, at(path, index + 2), at(path, index + 3));
    if (sidesBeyond(box, keptX, keptY) & sidesBeyond(box, x, y) & next) continue;
    [keptX, keptY] = [x, y];
    kept.push(x, y);
  }
  kept.push(at(path, path.length - 2), at(path, path.length - 1));
  return kept;
}

/** The view and as much again on every side, so that a drag does not uncover a shortcut. */
function withMargin([west, south, east, north]: Bounds): Bounds {
  return [2 * west - east, 2 * south - north, 2 * east - west, 2 * north - south];
}

export function roadsInView(layers: readonly RoadLayer[], bounds: Bounds, zoom: number): Scene['roads'] {
  const byRank = ROAD_CLASSES.map((): { layer: RoadLayer; road: number }[] => []);
  for (const layer of layers) {
    for (const road of layer.paths.within(bounds)) at(byRank, at(layer.ranks, road)).push({ layer, road });
  }
  const [pixel, margin] = [pixelAt(bounds, zoom), withMargin(bounds)];
  let count = 0;
  return ROAD_CLASSES.flatMap((roadClass, rank) => {
    const [withRoom, regardless] = ZOOMS[roadClass];
    count += at(byRank, rank).length;
    if (zoom < (count <= ROOM_FOR_ROADS ? withRoom : regardless)) return [];
    return at(byRank, rank).map(({ layer, road }) => ({
      name: layer.streets.nameOf(road) || undefined,
      roadClass,
      path: thin(layer.paths.coordinatesOf(road), pixel, margin),
    }));
  });
}

export function numbersInView(
  layers: readonly AddressLayer[],
  bounds: Bounds,
  zoom: number,
): Scene['numbers'] {
  if (zoom < NUMBERS_FROM_ZOOM) return [];
  const [across, down] = pixelAt(bounds, zoom);
  const cells = new Map<string, Scene['numbers'][number]>();
  for (const layer of layers) {
    for (const row of layer.index.within(bounds).sort((a, b) => a - b)) {
      const [number, { longitude, latitude }] = [layer.numbers.get(row), placeOf(layer, row)];
      const cell = `${Math.floor(longitude / across / NUMBER_CELL[0])} ${Math.floor(latitude / down / NUMBER_CELL[1])}`;
      if (number && !cells.has(cell)) cells.set(cell, { number, longitude, latitude });
    }
  }
  return [...cells.values()];
}

export function areasInView(layers: readonly AreaLayer[], bounds: Bounds, zoom: number): Scene['areas'] {
  const [pixel, margin] = [pixelAt(bounds, zoom), withMargin(bounds)];
  return layers.flatMap(({ kind, paths, polygons, index }) =>
    index.within(bounds).flatMap((row) => {
      const { name, rings } = at(polygons, row);
      const visible = rings
        .map((ring) => thin(paths.coordinatesOf(ring), pixel, margin))
        .filter((ring) => ring.length >= 8);
      return visible.length > 0 ? [{ kind, name, rings: visible }] : [];
    }),
  );
}
