/** Everything that the simulated network knows of its town. All of it is made up. */
import type { Address, Agency, Provider } from '../../shared/ali/record.ts';
import { TRAINING_LINES } from '../../shared/bridge/vocabulary.ts';
import type { LatLon } from '../../shared/geo/shape.ts';

export type Several<Item> = readonly [Item, ...Item[]];

export interface Subscriber {
  readonly number: string;
  readonly customerName: string;
  readonly classOfService: string;
  readonly address: Address;
}

/** A wireless caller's way through town, and the tower that carries the call. */
export interface Trip {
  readonly esrd: string;
  readonly tower: Address;
  readonly route: Several<LatLon>;
  readonly metresPerSecond: number;
}

const TOWN: Address = {
  msagCommunity: 'PRACTICE HARBOUR',
  postalCommunity: 'PRACTICE HARBOUR',
  province: 'PE',
};

export const ESN = '00901';
export const NEIGHBOURING_PSAP = 'MAKE-BELIEVE COUNTY 9-1-1';

export const AGENCIES: readonly Agency[] = [
  { role: 'police', name: 'PRACTICE HARBOUR POLICE', number: '9025550111' },
  { role: 'fire', name: 'PRACTICE HARBOUR FIRE', number: '9025550112' },
  { role: 'ems', name: 'PRACTICE AMBULANCE', number: '9025550113' },
  { role: 'other', name: 'PRACTICE POISON LINE', number: '9025550114' },
];

export const TELEPHONE_COMPANY: Provider = { id: 'PRTEL', name: 'PRETEND TELEPHONE', number: '9025550198' };
export const WIRELESS_CARRIER: Provider = { id: 'PRMOB', name: 'PRETEND MOBILITY', number: '9025550199' };

/** A line that the database has no record of. */
export const UNLISTED_NUMBER = '9025550177';

/** Wireless callers take turns with the twenty numbers from 555-0150. */
export function handsetNumber(turn: number): string {
  return `90255501${50 + (turn % 20)}`;
}

export const SUBSCRIBERS: Several<Subscriber> = [
  {
    number: TRAINING_LINES.bakery,
    customerName: 'IMAGINARY BAKERY',
    classOfService: 'BUS',
    address: {
      ...TOWN,
      houseNumber: '142',
      streetName: 'REHEARSAL',
      streetSuffix: 'ST',
      postDirectional: 'N',
      description: 'SIDE DOOR, BY THE LOADING BAY',
    },
  },
  {
    number: TRAINING_LINES.household,
    customerName: 'SAMPLE HOUSEHOLD',
    classOfService: 'RES',
    address: {
      ...TOWN,
      houseNumber: '27',
      houseNumberSuffix: 'B',
      streetName: 'STORYBOOK',
      streetSuffix: 'AV',
      locationType: 'APT',
      locationNumber: '304',
    },
  },
  {
    number: TRAINING_LINES.school,
    customerName: 'ÉCOLE FICTIVE',
    classOfService: 'BUS',
    address: {
      ...TOWN,
      houseNumber: '8',
      streetName: 'DE LA LÉGENDE',
      streetSuffix: 'RUE',
      postDirectional: 'O',
      locationType: 'FLOOR',
      locationNumber: '2',
    },
  },
  {
    number: TRAINING_LINES.marina,
    customerName: 'NOT-A-REAL MARINA',
    classOfService: 'BUS',
    address: { ...TOWN, houseNumber: '510', streetName: 'MIRAGE', streetSuffix: 'RD', errorFlag: 'Y' },
  },
];

function at(latitude: number, longitude: number): LatLon {
  return { latitude, longitude };
}

function tower(houseNumber: string, streetName: string, sector: number): Address {
  return { ...TOWN, houseNumber, streetName, streetSuffix: 'RD', description: `SECTOR ${sector} DEG` };
}

export const TRIPS: Several<Trip> = [
  {
    esrd: '9025550101',
    tower: tower('60', 'FABLE HILL', 120),
    route: [at(46.598, -62.905), at(46.598, -62.9), at(46.602, -62.9), at(46.602, -62.892)],
    metresPerSecond: 4,
  },
  {
    esrd: '9025550102',
    tower: tower('915', 'DAYDREAM', 240),
    route: [at(46.603, -62.908), at(46.603, -62.904), at(46.599, -62.904)],
    metresPerSecond: 1.4,
  },
  {
    esrd: '9025550103',
    tower: tower('2200', 'TALL TALE', 0),
    route: [at(46.59, -62.92), at(46.596, -62.91), at(46.596, -62.89), at(46.61, -62.88)],
    metresPerSecond: 13,
  },
];
