/** Plane geometry of a polygon's rings. Sums are taken about the first vertex, to keep their precision. */
import type { Coordinates, Part } from './row.ts';

type EdgeVisitor = (x1: number, y1: number, x2: number, y2: number) => void;

/** The ring may be open or closed. Positions are given relative to the origin. */
function eachEdge(ring: Coordinates, [originX = 0, originY = 0]: Coordinates, visit: EdgeVisitor): void {
  for (let at = 0; at < ring.length; at += 2) {
    const next = (at + 2) % ring.length;
    visit(
      (ring[at] as number) - originX,
      (ring[at + 1] as number) - originY,
      (ring[next] as number) - originX,
      (ring[next + 1] as number) - originY,
    );
  }
}

/** Negative for a clockwise ring. */
function signedArea(ring: Coordinates): number {
  let twice = 0;
  eachEdge(ring, ring, (x1, y1, x2, y2) => {
    twice += x1 * y2 - x2 * y1;
  });
  return twice / 2;
}

export function centroid(ring: Coordinates): Coordinates {
  const [originX = 0, originY = 0] = ring;
  const weight = 6 * signedArea(ring);
  let x = 0;
  let y = 0;
  eachEdge(ring, ring, (x1, y1, x2, y2) => {
    x += (x1 + x2) * (x1 * y2 - x2 * y1);
    y += (y1 + y2) * (x1 * y2 - x2 * y1);
  });
  return weight === 0 ? [originX, originY] : [originX + x / weight, originY + y / weight];
}

/** A hole may touch its outer ring at a vertex, so the middle of its first edge is what is tested. */
function encloses(outer: Coordinates, [ax = 0, ay = 0, bx = 0, by = 0]: Coordinates): boolean {
  let inside = false;
  eachEdge(outer, [(ax + bx) / 2, (ay + by) / 2], (x1, y1, x2, y2) => {
    if (y1 > 0 !== y2 > 0 && x1 - (y1 * (x2 - x1)) / (y2 - y1) > 0) inside = !inside;
  });
  return inside;
}

/**
 * A Shapefile lists rings in any order: outer ones clockwise, holes the other way. A hole belongs to the smallest
 * ring around it, and one that has none was only wound the wrong way.
 */
export function polygonsOf(rings: readonly Coordinates[]): Part[] {
  const measured = rings.map((ring) => ({ ring, area: signedArea(ring) }));
  measured.sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const polygons: [Coordinates, ...Coordinates[]][] = [];
  for (const { ring, area } of measured) {
    const around = area > 0 ? polygons.findLast(([outer]) => encloses(outer, ring)) : undefined;
    if (around) around.push(ring);
    else polygons.push([ring]);
  }
  return polygons.map((paths) => ({ kind: 'Polygon', paths }));
}
