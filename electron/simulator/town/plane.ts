/** The town is drawn on a plane, in metres east and north of its centre. */
import type { LatLon } from '../../../shared/geo/shape.ts';

export type Point = readonly [east: number, north: number];
export type Line = readonly Point[];

/** In the Gulf of St. Lawrence, so that no training call can lie at a real address. */
const CENTRE: LatLon = { latitude: 46.6, longitude: -62.9 };
const METRES_PER_DEGREE = { latitude: 111_163, longitude: 76_624 };

/** To about 10 cm. */
export function onEarth([east, north]: Point): LatLon {
  const rounded = (degrees: number): number => Math.round(degrees * 1e6) / 1e6;
  return {
    latitude: rounded(CENTRE.latitude + north / METRES_PER_DEGREE.latitude),
    longitude: rounded(CENTRE.longitude + east / METRES_PER_DEGREE.longitude),
  };
}

/** Reads `0,0 100,50`. */
export function points(text: string): Line {
  return text.split(' ').map((pair) => {
    const [east = 0, north = 0] = pair.split(',').map(Number);
    return [east, north];
  });
}

/** An index past either end gives that end. */
export function vertex(line: Line, index: number): Point {
  return line[Math.max(0, Math.min(line.length - 1, index))] ?? [0, 0];
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
}

/** In radians, anticlockwise from east. */
export function heading(from: Point, to: Point): number {
  return Math.atan2(to[1] - from[1], to[0] - from[0]);
}

export function step(from: Point, angle: number, metres: number): Point {
  return [from[0] + metres * Math.cos(angle), from[1] + metres * Math.sin(angle)];
}

export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

export function lengthOf(line: Line): number {
  return line.reduce((sum, point, index) => sum + distance(vertex(line, index - 1), point), 0);
}

/** The point `metres` along a line and `left` of it, and the way that the line runs there. */
export function along(line: Line, metres: number, left: number = 0): { point: Point; angle: number } {
  let [index, rest] = [0, metres];
  for (; index < line.length - 2; index++) {
    const leg = distance(vertex(line, index), vertex(line, index + 1));
    if (rest <= leg) break;
    rest -= leg;
  }
  const angle = heading(vertex(line, index), vertex(line, index + 1));
  return { point: step(step(vertex(line, index), angle, rest), angle + Math.PI / 2, left), angle };
}

/** A Catmull-Rom spline through every point, with a vertex about every `spacing` metres. */
export function curve(through: Line, spacing: number = 40): Line {
  const spans = through.slice(1).flatMap((to, index) => {
    const [before, from, after] = [
      vertex(through, index - 1),
      vertex(through, index),
      vertex(through, index + 2),
    ];
    const count = Math.ceil(distance(from, to) / spacing);
    return Array.from({ length: count }, (_, part): Point => {
      const t = part / count;
      const blend = (axis: 0 | 1): number => {
        const [a, b, c, d] = [before[axis], from[axis], to[axis], after[axis]];
        return b + (t / 2) * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
      };
      return [blend(0), blend(1)];
    });
  });
  return [...spans, ...through.slice(-1)];
}

/** How far from `a` to `b`, as a share, that stretch crosses or touches the one from `c` to `d`. */
export function crossing(a: Point, b: Point, c: Point, d: Point): number | undefined {
  const across = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
  if (Math.abs(across) < 1e-6) return undefined;
  const first = ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / across;
  const second = ((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / across;
  return Math.max(Math.abs(first - 0.5), Math.abs(second - 0.5)) <= 0.500001 ? first : undefined;
}

export function isInside(point: Point, ring: Line): boolean {
  let inside = false;
  let from = vertex(ring, ring.length);
  for (const to of ring) {
    if (from[1] > point[1] !== to[1] > point[1]) {
      const [east] = between(from, to, (point[1] - from[1]) / (to[1] - from[1]));
      if (point[0] < east) inside = !inside;
    }
    from = to;
  }
  return inside;
}
