/** Street and community names, from their fields. */
import { type Field, type Fields, valuesOf } from './fields.ts';

const WHOLE_NAME: readonly Field[] = [
  'preModifier',
  'preDirection',
  'preType',
  'preSeparator',
  'streetName',
  'postType',
  'postDirection',
  'postModifier',
];
const LEGACY_NAME: readonly Field[] = [
  'legacyPreDirection',
  'legacyName',
  'legacyType',
  'legacyPostDirection',
];

export function distinct(names: readonly (string | undefined)[]): string[] {
  return names.filter((name, at): name is string => name !== undefined && names.indexOf(name) === at);
}

/** An elided article joins its noun: `rue de l'Église`. */
function phrase(fields: Fields, order: readonly Field[]): string {
  return order
    .map((field) => fields[field])
    .filter(Boolean)
    .join(' ')
    .replace(/(?<=(?:^| )[dl]['’]) /gi, '');
}

/** NENA's whole street name, then its legacy (MSAG) form, which is how an ALI record spells it. */
export function nenaStreetNames(fields: Fields): (string | undefined)[] {
  return [fields.streetName && phrase(fields, WHOLE_NAME), fields.legacyName && phrase(fields, LEGACY_NAME)];
}

export function osmNames({ name, englishName, frenchName, officialName, otherName }: Fields): string[] {
  return [name, englishName, frenchName, officialName, otherName].flatMap(valuesOf);
}
