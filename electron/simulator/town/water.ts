/** The sea to the south, the river that makes the harbour, and a lake. */
import { seeded } from './chance.ts';
import { between, curve, distance, heading, isInside, type Line, points, step, vertex } from './plane.ts';

const chance = seeded(1867);

/** Bends each stretch at its middle, again and again, as a shore is bent at every scale. */
function roughen(line: Line, times: number): Line {
  if (times === 0) return line;
  const bent = line.flatMap((to, index) => {
    if (index === 0) return [to];
    const from = vertex(line, index - 1);
    const aside = chance(-0.16, 0.16) * distance(from, to);
    return [step(between(from, to, 0.5), heading(from, to) + Math.PI / 2, aside), to];
  });
  return roughen(bent, times - 1);
}

/** From its source to its mouth. */
export const RIVER: Line = curve(
  points('1100,3600 760,3150 980,2700 620,2250 760,1800 470,1350 600,950 440,560 450,200 520,-120 560,-330'),
);

function bank(side: 1 | -1): Line {
  return RIVER.map((point, index) => {
    const downstream = index / RIVER.length;
    const flow = heading(vertex(RIVER, index - 1), vertex(RIVER, index + 1));
    return step(
      point,
      flow + (side * Math.PI) / 2,
      8 + 20 * downstream + 55 * downstream ** 6 + chance(0, 5),
    );
  });
}

const WEST_SHORE = points(
  '-9000,-300 -7400,-1200 -6000,-700 -4800,-1300 -3900,-950 -3200,-1250 -2700,-820 -2250,-760 -1850,-1080 -1500,-1500 -1150,-1850 -850,-1900 -800,-1620 -1000,-1280 -930,-930 -700,-760',
);
/** The built shore of the old town, with its wharves. */
const QUAYS = points(
  '-420,-665 -390,-775 -360,-767 -388,-657 -170,-600 -135,-730 -95,-720 -130,-590 90,-530 115,-625 145,-617 120,-522 400,-450',
);
const EAST_SHORE = points(
  '760,-470 1080,-560 1330,-800 1300,-1130 1520,-1300 1850,-1050 2200,-720 2650,-640 3100,-930 3700,-800 4500,-1350 5800,-900 7300,-1500 9000,-1000',
);

export interface Water {
  readonly name: string;
  /** The shore, and then each island's. */
  readonly rings: readonly Line[];
}

export const WATERS: readonly Water[] = [
  {
    name: 'Practice Harbour',
    rings: [
      [
        ...roughen(WEST_SHORE, 3),
        ...QUAYS,
        ...bank(-1).toReversed(),
        ...bank(1),
        ...roughen(EAST_SHORE, 3),
        ...points('9000,-7000 -9000,-7000'),
      ],
      roughen(points('150,-1600 420,-1480 700,-1620 560,-1830 260,-1800 150,-1600'), 3).slice(1),
    ],
  },
  {
    name: 'Mirror Lake',
    rings: [roughen(points('-2050,2450 -1800,2700 -1400,2760 -1250,2520 -1600,2330 -2050,2450'), 3).slice(1)],
  },
];

export function isWet(point: Line[number]): boolean {
  return WATERS.some(({ rings }) => rings.filter((ring) => isInside(point, ring)).length === 1);
}
