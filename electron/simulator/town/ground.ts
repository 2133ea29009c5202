import { between, distance, type Line, type Point, vertex } from './plane.ts';

const CELL = 64;
/** Lines are remembered as points this far apart. */
const GRAIN = 12;

export interface Claim<Owner> {
  readonly point: Point;
  readonly owner: Owner;
}

function cellKey(column: number, row: number): number {
  return column * 4096 + row;
}

/** What already stands where, so that nothing is built on top of it. */
export class Ground<Owner> {
  readonly #cells = new Map<number, Claim<Owner>[]>();

  claim(point: Point, owner: Owner): void {
    const key = cellKey(Math.floor(point[0] / CELL), Math.floor(point[1] / CELL));
    const cell = this.#cells.get(key) ?? [];
    cell.push({ point, owner });
    this.#cells.set(key, cell);
  }

  claimLine(line: Line, owner: Owner): void {
    for (const [index, to] of line.entries()) {
      const from = vertex(line, index - 1);
      const count = Math.max(1, Math.ceil(distance(from, to) / GRAIN));
      for (let part = 1; part <= count; part++) this.claim(between(from, to, part / count), owner);
    }
  }

  nearest(point: Point, within: number): Claim<Owner> | undefined {
    const cell = (axis: 0 | 1, offset: number): number => Math.floor((point[axis] + offset) / CELL);
    let nearest: Claim<Owner> | undefined;
    let least = within;
    for (let column = cell(0, -within); column <= cell(0, within); column++) {
      for (let row = cell(1, -within); row <= cell(1, within); row++) {
        for (const claim of this.#cells.get(cellKey(column, row)) ?? []) {
          const away = distance(point, claim.point);
          if (away >= least) continue;
          nearest = claim;
          least = away;
        }
      }
    }
    return nearest;
  }
}
