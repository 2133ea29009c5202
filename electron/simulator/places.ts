/** Everything that the simulated network knows of its town. All of it is made up. */
import type { Address, Agency, Provider } from '../../shared/ali/record.ts';
import { TRAINING_LINES } from '../../shared/bridge/vocabulary.ts';
import type { LatLon } from '../../shared/geo/shape.ts';
import { locate, NEW_SCHOOL, SITES, type Site, WRONG_MARINA } from './town/addresses.ts';
import { PROVINCE, TOWN_NAME } from './town/layers.ts';
import { onEarth, vertex } from './town/plane.ts';
import { legacyName } from './town/street-names.ts';
import { wayThrough } from './town/streets.ts';
import { esnAt, zonesAt } from './town/zones.ts';

export type Several<Item> = readonly [Item, ...Item[]];

/** What the database holds for a civic address or a tower. */
export interface Premises {
  readonly address: Address;
  readonly esn: string;
  readonly agencies: readonly Agency[];
}

export interface Subscriber extends Premises {
  readonly number: string;
  readonly customerName: string;
  readonly classOfService: string;
}

/** A wireless caller's way through town, and the tower that carries the call. */
export interface Trip {
  readonly esrd: string;
  readonly tower: Premises;
  readonly route: Several<LatLon>;
  readonly metresPerSecond: number;
}

export const NEIGHBOURING_PSAP = 'MAKE-BELIEVE COUNTY 9-1-1';

const POISON_LINE: Agency = { role: 'other', name: 'PRACTICE POISON LINE', number: '9025550114' };

export const TELEPHONE_COMPANY: Provider = { id: 'PRTEL', name: 'PRETEND TELEPHONE', number: '9025550198' };
export const WIRELESS_CARRIER: Provider = { id: 'PRMOB', name: 'PRETEND MOBILITY', number: '9025550199' };

/** A line that the database has no record of. */
export const UNLISTED_NUMBER = '9025550177';

/** Wireless callers take turns with the twenty numbers from 555-0150. */
export function handsetNumber(turn: number): string {
  return `90255501${50 + (turn % 20)}`;
}

/** `servedAs` is the site whose zones give the agencies. */
export function premises(site: Site, details: Address, servedAs: Site = site): Premises {
  const point = locate(servedAs);
  const agencies = zonesAt(point).map(({ role, name, number }) => ({
    role,
    name: name.toUpperCase(),
    number,
  }));
  return {
    address: {
      houseNumber: String(site.number),
      houseNumberSuffix: site.suffix,
      ...legacyName(site.street),
      msagCommunity: TOWN_NAME.toUpperCase(),
      postalCommunity: TOWN_NAME.toUpperCase(),
      province: PROVINCE,
      ...details,
    },
    esn: esnAt(point),
    agencies: [...agencies, POISON_LINE],
  };
}

export const SUBSCRIBERS: Several<Subscriber> = [
  {
    number: TRAINING_LINES.bakery,
    customerName: 'IMAGINARY BAKERY',
    classOfService: 'BUS',
    ...premises(SITES.bakery, { description: 'SIDE DOOR, BY THE LOADING BAY' }),
  },
  {
    number: TRAINING_LINES.household,
    customerName: 'SAMPLE HOUSEHOLD',
    classOfService: 'RES',
    ...premises(SITES.household, { locationType: 'APT', locationNumber: '304' }),
  },
  {
    number: TRAINING_LINES.school,
    customerName: 'ÉCOLE FICTIVE',
    classOfService: 'BUS',
    ...premises(NEW_SCHOOL, { locationType: 'FLOOR', locationNumber: '2' }),
  },
  {
    number: TRAINING_LINES.marina,
    customerName: 'NOT-A-REAL MARINA',
    classOfService: 'BUS',
    ...premises(WRONG_MARINA, { errorFlag: 'Y' }, { ...WRONG_MARINA, number: 510 }),
  },
];

function route(...streets: string[]): Several<LatLon> {
  const way = wayThrough(...streets);
  return [onEarth(vertex(way, 0)), ...way.slice(1).map(onEarth)];
}

export const TRIPS: Several<Trip> = [
  // A cyclist who crosses the river, and so into the other fire zone.
  {
    esrd: '9025550101',
    tower: premises(SITES.hillTower, { description: 'SECTOR 120 DEG' }),
    route: route(
      'Matinee Street',
      'Market Street',
      'Ferry Street',
      'Bridge Street',
      'rue Principale',
      'avenue du Phare',
      'rue du Quai',
    ),
    metresPerSecond: 4,
  },
  // A walker, whom the wider fixes cannot tell from someone standing still.
  {
    esrd: '9025550102',
    tower: premises(SITES.shoreTower, { description: 'SECTOR 60 DEG' }),
    route: route('Daydream Road', 'Garrison Street', 'Wonderland Drive', 'Tall Tale Road'),
    metresPerSecond: 1.4,
  },
  // A driver on the line between the ambulance zones, who then leaves the tower's zones behind.
  {
    esrd: '9025550103',
    tower: premises(SITES.ridgeTower, { description: 'SECTOR 90 DEG' }),
    route: route(
      'Fable Hill Road',
      'Odyssey Highway',
      'chemin des Merveilles',
      'avenue du Phare',
      'rue du Quai',
    ),
    metresPerSecond: 13,
  },
];
