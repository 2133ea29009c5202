/** A scenario's caller: where they are, and where the carrier places them. */
import type { AliRecord } from '../../../shared/ali/record.ts';
import type { LatLon } from '../../../shared/geo/shape.ts';
import { type Clock, SECOND } from '../../../shared/time.ts';
import { fixAround, towardsEnd } from '../handset.ts';
import type { Several } from '../places.ts';
import { type Chance, seeded } from '../town/chance.ts';
import type { Scenario } from './schema.ts';

/** The least and most uncertainty, in metres. Indoors a handset loses the satellites, and rural towers are far apart. */
const RADII = {
  urban: { outdoors: [12, 35], indoors: [90, 350] },
  rural: { outdoors: [8, 20], indoors: [400, 1800] },
} as const;

/** OMA MLP's names for the results that a carrier most often gives. */
const RESULTS: Readonly<Record<number, string>> = {
  1: 'SYSTEM FAILURE',
  2: 'UNSPECIFIED ERROR',
  3: 'UNAUTHORIZED APPLICATION',
  4: 'UNKNOWN SUBSCRIBER',
  5: 'ABSENT SUBSCRIBER',
  6: 'POSITION METHOD FAILURE',
};

export class Caller {
  indoors: boolean;
  /** The MLP result that every attempt to locate gives, while there is one. */
  error: number | undefined;
  readonly #clock: Clock;
  readonly #chance: Chance;
  readonly #area: keyof typeof RADII;
  #journey: { readonly route: Several<LatLon>; readonly kmh: number; readonly setOut: number };

  constructor({ caller, seed }: Scenario, clock: Clock) {
    this.indoors = caller.indoors;
    this.error = caller.error;
    this.#clock = clock;
    this.#area = caller.area;
    // The generator sticks at 0, and its first draw from a small seed is small.
    this.#chance = seeded(seed + 1);
    this.#chance(0, 1);
    this.#journey = { route: [caller.at], kmh: 0, setOut: 0 };
  }

  get place(): LatLon {
    const { route, kmh, setOut } = this.#journey;
    return towardsEnd(route, ((kmh / 3.6) * (this.#clock.monotonic() - setOut)) / SECOND);
  }

  /** Sets out from wherever they are. With no stops, they stand. */
  travel(stops: readonly LatLon[], kmh: number): void {
    this.#journey = { route: [this.place, ...stops], kmh, setOut: this.#clock.monotonic() };
  }

  locate(): NonNullable<AliRecord['phase2']> {
    const determinedAt = new Date(this.#clock.wall()).toISOString();
    if (this.error !== undefined) {
      return { kind: 'error', code: String(this.error), message: RESULTS[this.error], determinedAt };
    }
    const [least, most] = RADII[this.#area][this.indoors ? 'indoors' : 'outdoors'];
    const miss = { radius: Math.round(this.#chance(least, most)), bearing: this.#chance(0, 360) };
    return fixAround(this.place, miss, determinedAt);
  }
}
