/** Address points, from NENA's SiteStructureAddressPoint or OpenStreetMap's `addr:` tags. */
import type { AddressPoint } from '../layers.ts';
import { type Fields, valuesOf } from './fields.ts';
import { distinct, nenaStreetNames } from './names.ts';
import { centroid } from './rings.ts';
import type { Coordinates, Part } from './row.ts';

/** A Shapefile has no null for a number, and ArcGIS writes 0 in its place. */
function nenaNumber({
  numberPrefix = '',
  number,
  numberSuffix = '',
  wholeNumber,
}: Fields): string | undefined {
  if (number === undefined || number === '0') return wholeNumber;
  return `${numberPrefix}${number}${/^\d/.test(numberSuffix) ? ' ' : ''}${numberSuffix}`;
}

/** A building may list several. Cut to ten characters `addr:housename` is this field too, so a digit is required. */
function numbersOf(fields: Fields): string[] {
  const nena = nenaNumber(fields);
  if (nena) return [nena];
  return valuesOf(fields.houseNumber?.replace(/(?<=\w),/g, ';')).filter((number) => /\d/.test(number));
}

/** Its points, or failing those the middle of its building. */
function placesOf(parts: readonly Part[]): Coordinates[] {
  const points = parts.filter(({ kind }) => kind === 'Point').map(({ paths }) => paths[0]);
  return points.length > 0 ? points : parts.slice(0, 1).map(({ paths }) => centroid(paths[0]));
}

/** None, without both a number and a street. */
export function addressesOf(fields: Fields, parts: readonly Part[]): AddressPoint[] {
  const [street, ...aliases] = distinct([...nenaStreetNames(fields), fields.street ?? fields.place]);
  if (street === undefined) return [];
  const { municipality, locality, neighbourhood, msagCommunity, postalCommunity } = fields;
  const communities = distinct([municipality, locality, neighbourhood, msagCommunity, postalCommunity]);
  const unit = fields.unitValue ?? fields.unit;
  // Beside NENA's fields, a column called Name could as well be the owner's.
  const landmark = fields.landmark ?? (fields.houseNumber && fields.name);
  const addresses: AddressPoint[] = [];
  for (const number of numbersOf(fields)) {
    for (const [longitude = 0, latitude = 0] of placesOf(parts)) {
      addresses.push({
        kind: 'address',
        longitude,
        latitude,
        number,
        street,
        aliases,
        unit,
        landmark,
        communities,
      });
    }
  }
  return addresses;
}
