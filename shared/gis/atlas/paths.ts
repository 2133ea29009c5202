import type { LatLon } from '../../geo/shape.ts';
import type { Bounds, Path } from '../layers.ts';
import { BoxIndex } from './box-index.ts';
import { at, NumberColumn } from './columns.ts';
import type { Ground, Segment } from './ground.ts';

/** Paths are indexed in runs of this many segments, so a question about one bend never reads a whole coastline. */
const RUN = 8;

/** A segment, by the number of its first vertex. */
export type SegmentVisitor = (path: number, vertex: number) => void;

/** Numbered lines in one array of coordinates. */
export class Paths {
  readonly #coordinates: Float64Array;
  /** Each path's first vertex, and then the end of the last. */
  readonly #starts: Uint32Array;
  readonly #runPaths: Uint32Array;
  readonly #runStarts: Uint32Array;
  readonly #runs: BoxIndex;

  constructor(coordinates: Float64Array, starts: Uint32Array) {
    this.#coordinates = coordinates;
    this.#starts = starts;
    const [runPaths, runStarts] = [new NumberColumn(), new NumberColumn()];
    for (let path = 0; path < starts.length - 1; path++) {
      for (let vertex = at(starts, path); vertex < this.#last(path); vertex += RUN) {
        runPaths.push(path);
        runStarts.push(vertex);
      }
    }
    this.#runPaths = runPaths.integers();
    this.#runStarts = runStarts.integers();
    this.#runs = new BoxIndex(runPaths.length, (run) =>
      this.#box(at(this.#runStarts, run), this.#runEnd(run)),
    );
  }

  get bounds(): Bounds | undefined {
    return this.#runs.bounds;
  }

  boundsOf(path: number): Bounds {
    return this.#box(at(this.#starts, path), this.#last(path));
  }

  coordinatesOf(path: number): Float64Array {
    return this.#coordinates.subarray(2 * at(this.#starts, path), 2 * at(this.#starts, path + 1));
  }

  vertex(vertex: number): LatLon {
    return { longitude: this.#x(vertex), latitude: this.#y(vertex) };
  }

  segment(vertex: number, ground: Ground): Segment {
    return {
      from: ground.offsetOf(this.#x(vertex), this.#y(vertex)),
      to: ground.offsetOf(this.#x(vertex + 1), this.#y(vertex + 1)),
    };
  }

  segmentsOf(path: number, ground: Ground): Segment[] {
    return this.segmentStartsOf(path).map((vertex) => this.segment(vertex, ground));
  }

  segmentStartsOf(path: number): number[] {
    const first = at(this.#starts, path);
    return Array.from({ length: this.#last(path) - first }, (_, step) => first + step);
  }

  /** Visits every segment that enters the box, and some that only come near it. */
  visit(bounds: Bounds, visitor: SegmentVisitor): void {
    for (const run of this.#runs.within(bounds)) {
      const [path, end] = [at(this.#runPaths, run), this.#runEnd(run)];
      for (let vertex = at(this.#runStarts, run); vertex < end; vertex++) visitor(path, vertex);
    }
  }

  within(bounds: Bounds): Set<number> {
    return new Set(this.#runs.within(bounds).map((run) => at(this.#runPaths, run)));
  }

  #x(vertex: number): number {
    return this.#coordinates[2 * vertex] ?? Number.NaN;
  }

  #y(vertex: number): number {
    return this.#coordinates[2 * vertex + 1] ?? Number.NaN;
  }

  #last(path: number): number {
    return at(this.#starts, path + 1) - 1;
  }

  #runEnd(run: number): number {
    return Math.min(at(this.#runStarts, run) + RUN, this.#last(at(this.#runPaths, run)));
  }

  #box(first: number, last: number): Bounds {
    let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let vertex = first; vertex <= last; vertex++) {
      west = Math.min(west, this.#x(vertex));
      east = Math.max(east, this.#x(vertex));
      south = Math.min(south, this.#y(vertex));
      north = Math.max(north, this.#y(vertex));
    }
    return [west, south, east, north];
  }
}

export class PathsBuilder {
  readonly #coordinates = new NumberColumn();
  readonly #starts = new NumberColumn();

  constructor() {
    this.#starts.push(0);
  }

  add(path: Path): void {
    for (const coordinate of path) this.#coordinates.push(coordinate);
    this.#starts.push(this.#coordinates.length / 2);
  }

  finish(): Paths {
    return new Paths(this.#coordinates.floats(), this.#starts.integers());
  }
}
