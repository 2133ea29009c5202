/** Finds room for names on the map, so that none touches another, a mark or the edge. */
import type { Path } from '../../../shared/gis/layers.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A name's centre, and its slope in radians. It is never upside down. */
export interface Spot extends Point {
  readonly angle: number;
}

export interface Ring extends Point {
  readonly radius: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** In pixels: the grain of the record of room taken, and the step along a road. */
const CELL = 4;
/** In pixels: how far a road may wander from under its name. */
const BEND = 4;
/** In pixels: the least distance between two names of one road. */
const REPEAT = 300;

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function pointsOf(path: Path): Point[] {
  return Array.from({ length: path.length / 2 }, (_, at) => ({
    x: path[2 * at] ?? 0,
    y: path[2 * at + 1] ?? 0,
  }));
}

/** Joins paths that share an end. Centrelines are cut at every corner, and one block is seldom as long as its name. */
export function chain(paths: readonly Path[]): Point[][] {
  const keyOf = (point?: Point): string => `${point?.x.toFixed(1)} ${point?.y.toFixed(1)}`;
  const loose = new Set(paths.map(pointsOf));
  const ends = Map.groupBy(
    [...loose].flatMap((piece) => [piece[0], piece.at(-1)].map((end) => ({ piece, end }))),
    ({ end }) => keyOf(end),
  );
  const extend = (line: Point[]): Point[] => {
    for (;;) {
      const next = ends.get(keyOf(line.at(-1)))?.find(({ piece }) => loose.has(piece));
      if (!next) return line;
      loose.delete(next.piece);
      for (const point of (next.end === next.piece[0] ? next.piece : next.piece.toReversed()).slice(1)) {
        line.push(point);
      }
    }
  };
  const lines: Point[][] = [];
  for (const piece of loose) {
    loose.delete(piece);
    lines.push(extend(extend([...piece]).reverse()));
  }
  return lines;
}

/** Nothing, where the points stray from a straight line. */
function spotOver(points: readonly Point[], width: number): Spot | undefined {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return undefined;
  const [dx, dy, length] = [last.x - first.x, last.y - first.y, distance(first, last)];
  const strays = ({ x, y }: Point): boolean =>
    Math.abs((x - first.x) * dy - (y - first.y) * dx) > BEND * length;
  if (length < width * 0.9 || points.some(strays)) return undefined;
  return { x: first.x + dx / 2, y: first.y + dy / 2, angle: Math.atan(dy / dx) };
}

function crosses(ring: Ring, { x, y, angle }: Spot, { width, height }: Size): boolean {
  const beyond = [-width / 2, 0, width / 2].map(
    (along) =>
      distance(ring, { x: x + along * Math.cos(angle), y: y + along * Math.sin(angle) }) - ring.radius,
  );
  return Math.min(...beyond) < height / 2 && Math.max(...beyond) > -height / 2;
}

export class Lettering {
  readonly #box: Box;
  readonly #rings: readonly Ring[];
  readonly #centre: Point;
  readonly #taken = new Set<number>();
  readonly #named = new Map<string, Spot[]>();

  /** A road's name goes under one of the `rings` only when it can go nowhere else. */
  constructor(box: Box, rings: readonly Ring[] = []) {
    this.#rings = rings;
    this.#box = box;
    this.#centre = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
  }

  /** Keeps names off a mark or a control. */
  reserve({ left, top, right, bottom }: Box): void {
    for (let x = left; x <= right; x += CELL) {
      for (let y = top; y <= bottom; y += CELL) if (this.#holds({ x, y })) this.#taken.add(this.#cell(x, y));
    }
  }

  /** Takes the room for a name, if it is free. */
  claim({ x, y, angle }: Spot, { width, height }: Size): boolean {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const cells: number[] = [];
    for (let along = -width / 2 - CELL; along <= width / 2 + CELL; along += CELL / 2) {
      for (let across = -height / 2 - 1; across <= height / 2 + 1; across += CELL / 2) {
        const point = { x: x + along * cos - across * sin, y: y + along * sin + across * cos };
        const cell = this.#cell(point.x, point.y);
        if (!this.#holds(point) || this.#taken.has(cell)) return false;
        cells.push(cell);
      }
    }
    for (const cell of cells) this.#taken.add(cell);
    return true;
  }

  /** Takes room for a name along its road, nearest to the middle of the map first, since the caller is there. */
  claimAlong(name: string, paths: readonly Path[], size: Size): Spot[] {
    const steps = Math.ceil(size.width / CELL) + 1;
    const spots: Spot[] = [];
    for (const run of chain(paths).flatMap((line) => this.#walk(line))) {
      for (let start = 0; start + steps <= run.length; start += 2) {
        const spot = spotOver(run.slice(start, start + steps), size.width);
        if (spot) spots.push(spot);
      }
    }
    const earlier = this.#named.get(name) ?? [];
    const claimed = [...earlier];
    const { clear = [], struck = [] } = Object.groupBy(this.nearestFirst(spots), (spot) =>
      this.#rings.some((ring) => crosses(ring, spot, size)) ? 'struck' : 'clear',
    );
    for (const spot of [...clear, ...struck]) {
      if (claimed.every((other) => distance(spot, other) > REPEAT) && this.claim(spot, size))
        claimed.push(spot);
    }
    this.#named.set(name, claimed);
    return claimed.slice(earlier.length);
  }

  nearestFirst<Each extends Point>(points: readonly Each[]): Each[] {
    return points
      .filter((point) => this.#holds(point))
      .sort((a, b) => distance(a, this.#centre) - distance(b, this.#centre));
  }

  /** The least distance from the middle of the map to any stretch of a path. */
  reach(path: Path): number {
    let least = Number.POSITIVE_INFINITY;
    for (let at = 0; at + 3 < path.length; at += 2) {
      const [x, y] = [(path[at] ?? 0) - this.#centre.x, (path[at + 1] ?? 0) - this.#centre.y];
      const [dx, dy] = [(path[at + 2] ?? 0) - (path[at] ?? 0), (path[at + 3] ?? 0) - (path[at + 1] ?? 0)];
      const share = Math.min(1, Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy || 1)));
      least = Math.min(least, Math.hypot(x + share * dx, y + share * dy));
    }
    return least;
  }

  /** Evenly spaced points along each stretch of a line that is in the box. */
  #walk(line: readonly Point[]): Point[][] {
    const runs: Point[][] = [[]];
    let along = 0;
    for (const [index, to] of line.entries()) {
      const from = line[index - 1] ?? to;
      const length = distance(from, to);
      for (; along < length; along += CELL) {
        const share = along / length;
        const point = { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
        if (this.#holds(point)) runs.at(-1)?.push(point);
        else if (runs.at(-1)?.length) runs.push([]);
      }
      along -= length;
    }
    return runs;
  }

  #holds({ x, y }: Point): boolean {
    const { left, top, right, bottom } = this.#box;
    return x >= left && x <= right && y >= top && y <= bottom;
  }

  #cell(x: number, y: number): number {
    return Math.floor(y / CELL) * 0x4000 + Math.floor(x / CELL);
  }
}
