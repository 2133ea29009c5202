/** Who calls, who answers and what they write in the practice month. All of it is made up. */
import type { Provider } from '../../../shared/ali/record.ts';
import { type Several, WIRELESS_CARRIER } from '../places.ts';
import type { Chance } from '../town/chance.ts';

export interface Carrier {
  readonly provider: Provider;
  /** The median wait for Phase II. */
  readonly seconds: number;
  /** The median uncertainty of a first fix. */
  readonly metres: number;
  /** The share of attempts to locate a handset that fail. */
  readonly failing: number;
}

/** Each item with its weight. */
export type Odds<Item> = Several<readonly [Item, number]>;

export const CARRIERS: Odds<Carrier> = [
  [{ provider: WIRELESS_CARRIER, seconds: 8, metres: 45, failing: 0.05 }, 5],
  [
    {
      provider: { id: 'FABLE', name: 'FABLE WIRELESS', number: '9025550197' },
      seconds: 14,
      metres: 110,
      failing: 0.09,
    },
    3,
  ],
  [
    {
      provider: { id: 'MIRAG', name: 'MIRAGE SANS-FIL', number: '9025550196' },
      seconds: 24,
      metres: 380,
      failing: 0.22,
    },
    2,
  ],
];

/** OMA MLP result codes. */
export const FAILURES: Odds<{ readonly code: string; readonly message: string }> = [
  [{ code: '6', message: 'POSITION METHOD FAILURE' }, 10],
  [{ code: '5', message: 'ABSENT SUBSCRIBER' }, 4],
  [{ code: '7', message: 'TIMEOUT' }, 3],
  [{ code: '1', message: 'SYSTEM FAILURE' }, 2],
  [{ code: '4', message: 'UNKNOWN SUBSCRIBER' }, 1],
];

/** How busy each local hour is, from midnight. */
const RHYTHM = [5, 4, 3, 2, 2, 2, 3, 5, 7, 8, 9, 9, 10, 10, 11, 12, 13, 14, 12, 11, 10, 9, 8, 6];
export const HOURS: Odds<number> = [[0, 0], ...RHYTHM.map((weight, hour) => [hour, weight] as const)];

export const HANDLING_NOTES: Several<string> = [
  'Called back. Pocket dial, no emergency.',
  'Called back. A child was playing with the phone.',
  'No answer twice. Police sent to check.',
  'The caller rang again and was answered.',
  'Rappelé. Erreur de composition, aucune urgence.',
];

export const LOOKUP_REASONS: Several<string> = [
  'A relative reports a fall and knows only the number.',
  'The alarm company reports smoke and has no address.',
  'The line dropped during a medical call.',
  'Une voisine signale des cris et ne connaît que le numéro.',
];

export function anyOf<Item>(items: Several<Item>, chance: Chance): Item {
  return items[Math.floor(chance(0, items.length))] ?? items[0];
}

export function draw<Item>(odds: Odds<Item>, chance: Chance): Item {
  let left = chance(
    0,
    odds.reduce((sum, [, weight]) => sum + weight, 0),
  );
  for (const [item, weight] of odds) {
    left -= weight;
    if (left < 0) return item;
  }
  return odds[0][0];
}

/** Mostly near `median`, with the long tail that waits and uncertainties have. `spread` is in powers of e. */
export function around(median: number, spread: number, chance: Chance): number {
  return median * Math.exp(spread * (chance(-1, 1) + chance(-1, 1) + chance(-1, 1)));
}
