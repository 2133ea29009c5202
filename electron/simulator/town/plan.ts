/** The streets that were laid out on purpose: the old grids, the highway, and the roads that the suburbs grow from. */
import { curve, type Line, type Point, points, step, vertex } from './plane.ts';

export interface Street {
  readonly name: string;
  /** NENA-STA-006's RoadClass. */
  readonly roadClass: 'Primary' | 'Secondary' | 'Local';
  /** Civic numbers rise along it. */
  readonly line: Line;
}

/** The corner of a column and a row of blocks. */
type Grid = (column: number, row: number) => Point;

function grid(origin: Point, degrees: number, width: number, depth: number): Grid {
  const angle = (degrees * Math.PI) / 180;
  return (column, row) => step(step(origin, angle, column * width), angle + Math.PI / 2, row * depth);
}

const oldTown = grid([-690, -660], 15, 130, 105);
const frenchQuarter = grid([690, -340], -6, 115, 95);

/** `ends` are two corners of the grid. */
function straight(name: string, on: Grid, ends: string, roadClass: Street['roadClass'] = 'Local'): Street {
  return { name, roadClass, line: points(ends).map((corner) => on(...corner)) };
}

function winding(name: string, roadClass: Street['roadClass'], ...parts: (Point | string)[]): Street {
  const through = parts.flatMap((part) => (typeof part === 'string' ? points(part) : [part]));
  return { name, roadClass, line: curve(through) };
}

/** A point of `street`, at a share of its vertices, for another to start from. */
function off({ line }: Street, share: number): Point {
  return vertex(line, Math.round(share * (line.length - 1)));
}

export const HIGHWAY: Street = winding(
  'Odyssey Highway',
  'Primary',
  '-4200,900 -3000,1350 -1700,1720 -300,1850 900,1950 2100,1750 3200,1250 4200,1050',
);

const GRIDS: readonly Street[] = [
  straight('Water Street', oldTown, '0,0 8,0'),
  straight('Chandler Street', oldTown, '0,1 8,1'),
  straight('Market Street', oldTown, '0,2 8,2'),
  straight('Prologue Street', oldTown, '0,3 8,3'),
  straight('Main Street', oldTown, '0,4 8,4', 'Secondary'),
  straight('Chapel Street', oldTown, '0,5 5,5'),
  straight('Storybook Avenue', oldTown, '0,6 9,6'),
  straight('Sonnet Street', oldTown, '1,7 9,7'),
  straight('Ballad Street', oldTown, '0,8 9,8'),
  straight('Epilogue Street', oldTown, '2,9 7,9'),
  straight('Garrison Street', oldTown, '0,0 0,8'),
  straight('Cooper Street', oldTown, '1,0 1,8'),
  straight('Playhouse Street', oldTown, '2,0 2,9'),
  straight('Curtain Street', oldTown, '3,0 3,9'),
  straight('Rehearsal Street South', oldTown, '4,4 4,0', 'Secondary'),
  straight('Rehearsal Street North', oldTown, '4,4 4,9', 'Secondary'),
  straight('Encore Street', oldTown, '5,0 5,9'),
  straight('Customs Street', oldTown, '6,0 6,4'),
  straight('Academy Street', oldTown, '6,6 6,9'),
  straight('Matinee Street', oldTown, '7,0 7,9'),
  straight('Ferry Street', oldTown, '8,0 8,8'),
  straight('Mill Lane', oldTown, '9,6 9,8'),
  straight('rue du Quai', frenchQuarter, '0,0 4,0'),
  straight('rue Sainte-Chimère', frenchQuarter, '0,1 5,1'),
  straight('rue de la Légende Ouest', frenchQuarter, '3,2 0,2'),
  straight('rue de la Légende Est', frenchQuarter, '3,2 5,2'),
  straight('rue des Contes', frenchQuarter, '0,3 5,3'),
  straight('rue Principale', frenchQuarter, '0,4 5,4', 'Secondary'),
  straight('rue du Couvent', frenchQuarter, '0,5 4,5'),
  straight('rue de la Fable', frenchQuarter, '0,6 3,6'),
  straight('avenue de la Rivière', frenchQuarter, '0,0 0,6'),
  straight('avenue du Songe', frenchQuarter, '1,0 1,6'),
  straight('avenue des Fées', frenchQuarter, '2,0 2,6'),
  straight('avenue du Phare', frenchQuarter, '3,0 3,6', 'Secondary'),
  straight('avenue du Roman', frenchQuarter, '4,0 4,5'),
  straight('avenue des Lutins', frenchQuarter, '5,1 5,4'),
];

const shore = winding(
  'Daydream Road',
  'Secondary',
  oldTown(0, 4),
  '-1200,-330 -1750,-300 -2400,-400 -3200,-620 -4200,-560',
);
const hill = winding(
  'Fable Hill Road',
  'Secondary',
  oldTown(4, 9),
  '-480,750 -400,1250 -520,1900 -450,2600 -700,3600',
);
const coast = winding(
  'chemin de la Côte',
  'Secondary',
  frenchQuarter(5, 4),
  '1700,-120 2300,-250 3100,-330 4200,-520',
);
const valley = winding(
  'chemin des Merveilles',
  'Secondary',
  frenchQuarter(3, 6),
  '1150,600 1330,1150 1380,1900 1650,2700 1750,3600',
);
const ridge = winding(
  'Tall Tale Road',
  'Secondary',
  off(shore, 0.3),
  '-1900,250 -2150,900 -2450,1600 -2600,2500 -3100,3600',
);

/** The suburbs grow from these. */
export const SPINES: readonly Street[] = [
  winding('Wonderland Drive', 'Local', oldTown(0, 8), '-1200,200 -1450,480 -1750,520', off(ridge, 0.2)),
  winding('Folklore Drive', 'Local', off(ridge, 0.35), '-1650,1180 -1150,1000 -800,1120', off(hill, 0.22)),
  winding('Riverbend Drive', 'Local', oldTown(7, 9), '-20,750 130,1050 40,1380 -200,1480', off(hill, 0.35)),
  winding('avenue des Rêveurs', 'Local', off(valley, 0.17), '1550,760 1900,620 2050,250', off(coast, 0.27)),
  winding('Mirage Road', 'Local', off(shore, 0.13), '-1330,-700 -1280,-1150 -1130,-1500 -980,-1740'),
  winding('Parable Drive', 'Local', off(shore, 0.42), '-2250,0 -2380,350', off(ridge, 0.27)),
  shore,
  hill,
  coast,
  valley,
  ridge,
];

const COUNTRY: readonly Street[] = [
  HIGHWAY,
  winding('Bridge Street', 'Secondary', oldTown(8, 4), frenchQuarter(0, 4)),
  winding('Millrace Road', 'Local', off(hill, 0.66), '200,2520 900,2460', off(valley, 0.68)),
  winding('Mirror Lake Road', 'Local', off(hill, 0.8), '-1200,3020 -2000,2980', off(ridge, 0.8)),
  winding('Back Settlement Road', 'Local', off(ridge, 0.66), '-3300,2200 -4200,2330'),
  winding('Old Yarn Road', 'Local', off(shore, 0.72), '-3300,300 -3380,1200 -3560,1800'),
  winding('chemin du Rang', 'Local', off(coast, 0.66), '3150,500 3050,1400 3200,2400 3050,3600'),
  winding('chemin des Prés', 'Local', off(valley, 0.78), '2400,2800 3200,2720 4200,2900'),
  winding('chemin du Cap', 'Local', frenchQuarter(4, 0), '1400,-540 1530,-820 1500,-1120'),
];

export const PLANNED: readonly Street[] = [...GRIDS, ...SPINES, ...COUNTRY];

/** Lots are small inside this line, and it is where the town's police give way to the county's. */
export const TOWN_LIMITS: Line = points(
  '-2550,-2300 -2550,700 -2150,1450 -300,1720 1500,1600 2550,900 2550,-2300',
);
