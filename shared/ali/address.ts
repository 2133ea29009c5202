import type { Address } from './record.ts';

export type CompassPoint = 'N' | 'NE' | 'E' | 'SE' | 'S' | 'SW' | 'W' | 'NW';

/** Bell writes directions in either language (BID-0013 table 12), so `NO` is nord-ouest and not north. */
const DIRECTIONS = new Map<string, CompassPoint>([
  ...(['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'] as const).map((point) => [point, point] as const),
  ['O', 'W'],
  ['NO', 'NW'],
  ['SO', 'SW'],
]);

export function directionOf(directional: string | undefined): CompassPoint | undefined {
  return DIRECTIONS.get(directional?.toUpperCase().replace(/[^A-Z]/g, '') ?? '');
}

/** The directions in a street's name, before it and after it. */
export function directionsOf({ prefixDirectional, postDirectional }: Address): CompassPoint[] {
  return [prefixDirectional, postDirectional].flatMap((code) => directionOf(code) ?? []);
}

function words(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** `142-1/2` or `12A`. A suffix that starts with a digit is set apart, lest `14` and `1/2` read as 141/2. */
export function civicNumber({ houseNumber = '', houseNumberSuffix = '' }: Address): string {
  return /^\d/.test(houseNumberSuffix)
    ? words(houseNumber, houseNumberSuffix)
    : houseNumber + houseNumberSuffix;
}

/** `142-1/2 QUEEN ST NO`, in the ALI's own words. */
export function streetLine(address: Address): string {
  const { prefixDirectional, streetName, streetSuffix, postDirectional, text } = address;
  if (!streetName && text) return text;
  return words(civicNumber(address), prefixDirectional, streetName, streetSuffix, postDirectional);
}

/** `FLOOR 3`, in the ALI's own words. */
export function premisesLine({ locationType, locationNumber }: Address): string {
  return words(locationType, locationNumber);
}

/** The municipality, or else the county, after any part of it or postal community that has another name. */
export function communities(address: Address): string[] {
  const { neighbourhood, district, postalCommunity, msagCommunity, county } = address;
  const names = [neighbourhood, district, postalCommunity, msagCommunity ?? county];
  return [...new Set(names)].filter((name) => name !== undefined);
}

/** What a responder looks for on arriving. */
export function placeNames({ occupant, landmark, description }: Address): string[] {
  return [occupant, landmark, description].filter((name) => name !== undefined);
}

/** The parts that narrow a street down. */
export const ROAD_PARTS = ['roadSection', 'roadBranch', 'roadSubBranch', 'milepost', 'pole'] as const;

const ROAD_LABELS = {
  roadSection: 'SECTION',
  roadBranch: 'BRANCH',
  roadSubBranch: 'SUB-BRANCH',
  milepost: 'MILEPOST',
  pole: 'POLE',
} as const;

export function fullAddress(address: Address): string {
  const { building, floor, unit, room, seat } = address;
  return [
    streetLine(address),
    ...ROAD_PARTS.map((part) => address[part] && `${ROAD_LABELS[part]} ${address[part]}`),
    premisesLine(address),
    building && `BUILDING ${building}`,
    floor && `FLOOR ${floor}`,
    unit && `UNIT ${unit}`,
    room && `ROOM ${room}`,
    seat && `SEAT ${seat}`,
    ...communities(address),
    words(address.province, address.postalCode),
  ]
    .filter(Boolean)
    .join(', ');
}
