/** The whole network of streets: where they meet, their blocks, and ways through them. */
import Flatbush from 'flatbush';
import { PLANNED, type Street } from './plan.ts';
import { along, crossing, distance, type Line, lengthOf, type Point, vertex } from './plane.ts';
import { growSuburbs } from './suburbs.ts';

export const STREETS: readonly Street[] = [...PLANNED, ...growSuburbs()];

/** A straight piece of a street, which starts `metres` along it. */
interface Leg {
  readonly street: Street;
  readonly from: Point;
  readonly to: Point;
  readonly metres: number;
}

export interface Block {
  /** Metres along the street. */
  readonly start: number;
  readonly end: number;
  readonly line: Line;
}

function legsOf(street: Street): Leg[] {
  let length = 0;
  return street.line.slice(1).map((to, index) => {
    const leg = { street, from: vertex(street.line, index), to, metres: length };
    length += distance(leg.from, to);
    return leg;
  });
}

function box({ from, to }: Leg): [number, number, number, number] {
  const [easts, norths] = [
    [from[0], to[0]],
    [from[1], to[1]],
  ];
  return [Math.min(...easts) - 1, Math.min(...norths) - 1, Math.max(...easts) + 1, Math.max(...norths) + 1];
}

const LEGS = STREETS.flatMap(legsOf);
const legIndex = new Flatbush(LEGS.length);
for (const leg of LEGS) legIndex.add(...box(leg));
legIndex.finish();

function junctions(street: Street): { metres: number; other: Street }[] {
  return legsOf(street).flatMap((leg) =>
    legIndex.search(...box(leg)).flatMap((index) => {
      const other = LEGS[index];
      if (!other || other.street === street) return [];
      const share = crossing(leg.from, leg.to, other.from, other.to);
      if (share === undefined) return [];
      return { metres: leg.metres + share * distance(leg.from, leg.to), other: other.street };
    }),
  );
}

/** The part of a street between two distances along it, in either order. */
function stretch(street: Street, start: number, end: number): Line {
  if (end < start) return stretch(street, end, start).toReversed();
  const inner = legsOf(street).filter(({ metres }) => metres > start + 0.5 && metres < end - 0.5);
  return [along(street.line, start).point, ...inner.map(({ from }) => from), along(street.line, end).point];
}

export function streetNamed(name: string): Street {
  const street = STREETS.find((candidate) => candidate.name === name);
  if (!street) throw new Error(`The town has no ${name}.`);
  return street;
}

/** NENA-STA-006 has a centreline break at every intersection. */
export function blocksOf(street: Street): Block[] {
  const cuts = [0, ...junctions(street).map(({ metres }) => metres), lengthOf(street.line)]
    .sort((a, b) => a - b)
    .filter((metres, index, all) => index === 0 || metres - (all[index - 1] ?? 0) > 0.5);
  return cuts.slice(1).map((end, index) => {
    const start = cuts[index] ?? 0;
    return { start, end, line: stretch(street, start, end) };
  });
}

/** A way along streets that meet in turn. The first and the last only say at which corners it starts and ends. */
export function wayThrough(...names: string[]): Line {
  const streets = names.map(streetNamed);
  const way = streets.slice(1, -1).flatMap((street, index) => {
    const [start = 0, end = 0] = [streets[index], streets[index + 2]].map((neighbour) => {
      const corner = junctions(street).find(({ other }) => other === neighbour);
      if (!corner) throw new Error(`${street.name} does not meet ${neighbour?.name}.`);
      return corner.metres;
    });
    return stretch(street, start, end);
  });
  return way.filter((point, index) => index === 0 || distance(point, vertex(way, index - 1)) > 0.5);
}
