/** Which areas a shape lies in and reaches into. */

import type { LatLon } from '../../geo/shape.ts';
import type { Surroundings, ZoneFinding, ZoneKind } from '../findings.ts';
import { at } from './columns.ts';
import type { Footprint } from './footprint.ts';
import { along, type Ground, lengthOf, nearestOn, type Segment, spanOf } from './ground.ts';
import type { AreaLayer, Polygon } from './layer.ts';

/** In metres. A narrower gap between two parts of a service area is a flaw in the drawing. */
const SLIVER = 0.5;

/** A line drawn east from inside a polygon crosses its rings an odd number of times, holes included. */
function polygonsAt(layers: readonly AreaLayer[], { longitude, latitude }: LatLon): Polygon[] {
  const inside = new Set<Polygon>();
  for (const { paths, polygonOfRing } of layers) {
    paths.visit([longitude, latitude, Infinity, latitude], (ring, vertex) => {
      const [from, to] = [paths.vertex(vertex), paths.vertex(vertex + 1)];
      if (from.latitude > latitude === to.latitude > latitude) return;
      // Taken from south to north, an edge that two zones share gives both the same answer to the last bit.
      const [low, high] = from.latitude < to.latitude ? [from, to] : [to, from];
      const fraction = (latitude - low.latitude) / (high.latitude - low.latitude);
      if (low.longitude + fraction * (high.longitude - low.longitude) <= longitude) return;
      const polygon = at(polygonOfRing, ring);
      if (!inside.delete(polygon)) inside.add(polygon);
    });
  }
  return [...inside];
}

export function findZones(
  kind: ZoneKind,
  layers: readonly AreaLayer[],
  ground: Ground,
  { radius, partsOf }: Footprint,
): ZoneFinding {
  const inside = new Set(polygonsAt(layers, ground.origin).flatMap(({ name }) => name ?? []));
  const reached = new Map<string, number>();
  for (const { paths, polygonOfRing } of layers) {
    paths.visit(ground.box(radius), (ring, vertex) => {
      const { name } = at(polygonOfRing, ring);
      if (name === undefined || inside.has(name)) return;
      for (const part of partsOf(paths.segment(vertex, ground))) {
        const metres = lengthOf(nearestOn(part));
        if (metres < (reached.get(name) ?? Infinity)) reached.set(name, metres);
      }
    });
  }
  const crosses = [...reached].sort(([, a], [, b]) => a - b).map(([name]) => name);
  return { kind, inside: [...inside].sort(), crosses };
}

/** An area may be drawn as several that touch, so a line is its edge only if one side of it is in none. */
export function findServiceArea(
  layers: readonly AreaLayer[],
  ground: Ground,
  { radius, partsOf }: Footprint,
): Surroundings['serviceArea'] {
  const isOutside = (place: LatLon): boolean => polygonsAt(layers, place).length === 0;
  if (isOutside(ground.origin)) return 'outside';
  const lines: Segment[] = [];
  for (const { paths, seams } of layers) {
    paths.visit(ground.box(radius), (_, vertex) => {
      if (seams.has(vertex)) return;
      lines.push(...partsOf(paths.segment(vertex, ground)).filter((part) => lengthOf(spanOf(part)) > 0));
    });
  }
  const isEdge = (line: Segment): boolean =>
    [SLIVER, -SLIVER].some((left) => isOutside(ground.placeAt(along(line, 0.5, left))));
  return lines.some(isEdge) ? 'edge' : 'inside';
}
