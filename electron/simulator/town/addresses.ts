/** Civic numbers. They rise with the distance along a street, odd on the left. */
import { seeded } from './chance.ts';
import { Ground } from './ground.ts';
import { type Street, TOWN_LIMITS } from './plan.ts';
import { along, isInside, lengthOf, type Point } from './plane.ts';
import { type Block, STREETS, streetNamed } from './streets.ts';
import { isWet } from './water.ts';

const METRES_PER_NUMBER = 3;
const SETBACK = 19;
/** No house stands nearer than this to a centreline or to another house. */
const ELBOW_ROOM = 16;

export interface Site {
  readonly street: string;
  readonly number: number;
  readonly suffix?: string;
  readonly landmark?: string;
}

export interface Building extends Site {
  readonly point: Point;
}

/** The places that calls come from, and other landmarks. */
export const SITES = {
  bakery: { street: 'Rehearsal Street North', number: 122, landmark: 'Imaginary Bakery' },
  /** For the trainee who misses the direction. */
  bakeryNamesake: { street: 'Rehearsal Street South', number: 122 },
  household: { street: 'Storybook Avenue', number: 27, suffix: 'B' },
  hillTower: { street: 'Fable Hill Road', number: 60, landmark: 'Fable Hill Tower' },
  shoreTower: { street: 'Daydream Road', number: 215, landmark: 'Daydream Tower' },
  ridgeTower: { street: 'Tall Tale Road', number: 760, landmark: 'Tall Tale Tower' },
  hall: { street: 'Main Street', number: 151, landmark: 'Town Hall' },
  police: { street: 'Main Street', number: 240, landmark: 'Police Station' },
  fireHall: { street: 'Market Street', number: 65, landmark: 'Fire Hall' },
  library: { street: 'Prologue Street', number: 196, landmark: 'Public Library' },
  theatre: { street: 'Playhouse Street', number: 88, landmark: 'Understudy Theatre' },
  ferry: { street: 'Water Street', number: 282, landmark: 'Ferry Terminal' },
  academy: { street: 'Storybook Avenue', number: 262, landmark: 'Harbour Academy' },
  hospital: { street: 'Folklore Drive', number: 301, landmark: 'Placebo General Hospital' },
  arena: { street: 'Wonderland Drive', number: 110, landmark: 'Memorial Arena' },
  church: { street: 'rue Principale', number: 95, landmark: 'Église Sainte-Chimère' },
  lighthouse: { street: 'chemin du Cap', number: 301, landmark: 'Phare du Cap' },
} as const satisfies Record<string, Site>;

/** Too new to have an address point, so only its road's range places it. */
export const NEW_SCHOOL: Site = { street: 'rue de la Légende Ouest', number: 58 };
/** Past the end of its road, so nothing places it. */
export const WRONG_MARINA: Site = { street: 'Mirage Road', number: 5100 };

function besideStreet({ line }: Street, number: number, setback: number): Point {
  return along(line, number * METRES_PER_NUMBER, number % 2 === 1 ? setback : -setback).point;
}

export function locate({ street, number }: Site): Point {
  return besideStreet(streetNamed(street), number, SETBACK);
}

export function lastNumberOn({ line }: Street): number {
  return Math.floor(lengthOf(line) / METRES_PER_NUMBER);
}

/** The first and last number on one side of a block. Nothing, when it is too short to have one. */
export function numbersOn({ start, end }: Block, side: 'left' | 'right'): [number, number] | undefined {
  const parity = side === 'left' ? 1 : 0;
  const [least, most] = [Math.floor(start / METRES_PER_NUMBER) + 1, Math.floor(end / METRES_PER_NUMBER)];
  const [first, last] = [least + ((least + parity) % 2), most - ((most + parity) % 2)];
  return first <= last ? [first, last] : undefined;
}

export function raiseBuildings(): Building[] {
  const chance = seeded(1973);
  const ground = new Ground<'taken'>();
  const buildings: Building[] = Object.values(SITES).map((site) => ({ ...site, point: locate(site) }));
  const reserved = new Set([...buildings, NEW_SCHOOL].map(({ number, street }) => `${number} ${street}`));
  for (const { line } of STREETS) ground.claimLine(line, 'taken');
  for (const site of [...buildings, NEW_SCHOOL]) ground.claim(locate(site), 'taken');

  for (const street of STREETS.filter(({ roadClass }) => roadClass !== 'Primary')) {
    const last = lengthOf(street.line) / METRES_PER_NUMBER;
    for (let number of [3, 4]) {
      while (number < last) {
        const inTown = isInside(besideStreet(street, number, 0), TOWN_LIMITS);
        const point = besideStreet(street, number, SETBACK + chance(0, inTown ? 4 : 50));
        if (
          !reserved.has(`${number} ${street.name}`) &&
          !ground.nearest(point, ELBOW_ROOM) &&
          !isWet(point)
        ) {
          ground.claim(point, 'taken');
          buildings.push({ street: street.name, number, point });
        }
        number += 2 * Math.round(inTown ? chance(4, 7) : chance(12, 70));
      }
    }
  }
  return buildings;
}
