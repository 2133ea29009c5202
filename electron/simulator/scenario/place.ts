/** Places as a trainer writes them: coordinates, or an address or landmark of the training town. */
import { closest } from 'fastest-levenshtein';
import type { LatLon } from '../../../shared/geo/shape.ts';
import { lastNumberOn, locate, SITES, type Site } from '../town/addresses.ts';
import { onEarth } from '../town/plane.ts';
import { STREETS } from '../town/streets.ts';

export const PLACE_HELP = 'must be a place such as "151 Main Street", "Town Hall" or "46.2382, -63.1311"';

const LANDMARKS: readonly Site[] = Object.values(SITES).filter((site) => 'landmark' in site);

function plain(name: string): string {
  return name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

function suggest(typed: string, names: readonly string[]): string {
  const plainNames = names.map(plain);
  return JSON.stringify(names[plainNames.indexOf(closest(plain(typed), plainNames))]);
}

function readAddress(number: number, typed: string): LatLon | string {
  const street = STREETS.find(({ name }) => plain(name) === plain(typed));
  if (!street) {
    const names = STREETS.map(({ name }) => name);
    return `names no street of the training town. The nearest name is ${suggest(typed, names)}`;
  }
  const last = lastNumberOn(street);
  if (number < 1 || number > last) return `is not on ${street.name}, whose numbers run from 1 to ${last}`;
  return onEarth(locate({ street: street.name, number }));
}

/** The point, or words for why there is none. */
export function readPlace(written: string): LatLon | string {
  const text = written.trim().replace(/\s+/g, ' ').replaceAll('−', '-');
  const coordinates = /^([+-]?\d+(?:\.\d+)?)(?: ?, ?| )([+-]?\d+(?:\.\d+)?)$/.exec(text);
  if (coordinates) {
    const [latitude, longitude] = [Number(coordinates[1]), Number(coordinates[2])];
    if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) return { latitude, longitude };
    return 'is not on Earth. Write the latitude (up to 90), then the longitude (up to 180)';
  }
  const [, number, street] = /^(\d+),? (\p{L}.*)$/u.exec(text) ?? [];
  if (street) return readAddress(Number(number), street);
  const site = LANDMARKS.find(({ landmark = '' }) => plain(landmark) === plain(text));
  return site ? onEarth(locate(site)) : PLACE_HELP;
}
