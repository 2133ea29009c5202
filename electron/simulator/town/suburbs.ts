/** Grows curving side streets off the planned roads, and shorter ones off those, until the land is used. */
import { type Chance, seeded } from './chance.ts';
import { Ground } from './ground.ts';
import { PLANNED, SPINES, type Street, TOWN_LIMITS } from './plan.ts';
import { along, heading, isInside, type Line, lengthOf, type Point, step } from './plane.ts';
import { ENGLISH_NAMES, FRENCH_NAMES } from './street-names.ts';
import { WATERS } from './water.ts';

const STRIDE = 20;
/** Two back yards, which is as near as one street runs to another. */
const CLEARANCE = 68;
const SHORTEST = 100;
/** Streets east of here, across the river, have French names. */
const RIVER_EAST = 600;

type Obstacle = 'street' | 'barrier';

interface Growth {
  readonly line: Line;
  /** It met another street, and so is no dead end. */
  readonly through: boolean;
}

/** The turn at each stride: straight runs between rounded corners, all one way, which is what makes a crescent. */
function course(chance: Chance): number[] {
  const corner = (chance(0, 1) < 0.5 ? 1 : -1) * (Math.PI / 2);
  const run = (strides: number, turn: number): number[] =>
    Array(Math.round(strides)).fill(turn / Math.round(strides));
  const out = [...run(4, 0), ...run(chance(2, 10), chance(-0.25, 0.25))];
  const across = [...run(4, corner), ...run(chance(3, 12), chance(-0.3, 0.3))];
  const kind = chance(0, 1);
  if (kind < 0.2) return out;
  return kind < 0.35 ? [...out, ...across] : [...out, ...across, ...run(4, corner), ...run(20, 0)];
}

function grow(start: Point, outward: number, ground: Ground<Obstacle>, chance: Chance): Growth {
  const line = [start];
  let [point, angle] = [start, outward];
  for (const turn of course(chance)) {
    const metres = line.length * STRIDE;
    angle += turn;
    const next = step(point, angle, STRIDE);
    const near = ground.nearest(next, Math.min(CLEARANCE, 0.85 * metres));
    if (near?.owner === 'street' && Math.cos(heading(next, near.point) - angle) > 0.7) {
      return { line: [...line, next, near.point], through: metres > CLEARANCE };
    }
    if (near || !isInside(next, TOWN_LIMITS)) break;
    line.push(next);
    point = next;
  }
  return { line, through: false };
}

function namer(): (growth: Growth, start: Point) => string | undefined {
  // Sorted by their endings, so that neighbours do not run through the alphabet.
  const byEnding = (a: string, b: string): number => (a.slice(2) < b.slice(2) ? -1 : 1);
  const [english, french] = [ENGLISH_NAMES.toSorted(byEnding), [...FRENCH_NAMES]];
  return ({ line, through }, [east]) => {
    const isShort = lengthOf(line) < 240;
    if (east > RIVER_EAST) {
      const name = french.pop();
      return name && `${through || !isShort ? 'rue' : 'impasse'} des ${name}`;
    }
    const name = english.pop();
    const [shortType, longType] = through ? ['Lane', 'Crescent'] : ['Court', 'Drive'];
    return name && `${name} ${isShort ? shortType : longType}`;
  };
}

export function growSuburbs(): Street[] {
  const chance = seeded(911);
  const name = namer();
  const ground = new Ground<Obstacle>();
  for (const { line, roadClass } of PLANNED)
    ground.claimLine(line, roadClass === 'Primary' ? 'barrier' : 'street');
  for (const shore of WATERS.flatMap(({ rings }) => rings)) ground.claimLine(shore, 'barrier');

  function branch(parent: Street): Street[] {
    const children: Street[] = [];
    for (let metres = 90; metres < lengthOf(parent.line) - 50; metres += chance(170, 260)) {
      const { point, angle } = along(parent.line, metres);
      for (const side of [1, -1]) {
        const growth = grow(point, angle + (side * Math.PI) / 2, ground, chance);
        const whole = lengthOf(growth.line) >= SHORTEST && name(growth, point);
        if (!whole) continue;
        ground.claimLine(growth.line, 'street');
        children.push({ name: whole, roadClass: 'Local', line: growth.line });
      }
    }
    return children;
  }

  const sideStreets = SPINES.flatMap(branch);
  const backStreets = sideStreets.flatMap(branch);
  return [...sideStreets, ...backStreets, ...backStreets.flatMap(branch)];
}
