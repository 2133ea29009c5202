/** Street and community names, from their fields. */
import { type Fields, valuesOf } from './fields.ts';

export function distinct(names: readonly (string | undefined)[]): string[] {
  return names.filter((name, at): name is string => name !== undefined && names.indexOf(name) === at);
}

/** An elided article joins its noun: `rue de l'Église`. */
function phrase(words: readonly (string | undefined)[]): string {
  return words
    .filter(Boolean)
    .join(' ')
    .replace(/(?<=(?:^| )[dl]['’]) /gi, '');
}

/** NENA's whole street name, then its legacy (MSAG) form, which is how an ALI record spells it. */
export function nenaStreetNames(fields: Fields): (string | undefined)[] {
  const {
    preModifier,
    preDirection,
    preType,
    preSeparator,
    streetName,
    postType,
    postDirection,
    postModifier,
  } = fields;
  const { legacyPreDirection, legacyName, legacyType, legacyPostDirection } = fields;
  return [
    streetName &&
      phrase([
        preModifier,
        preDirection,
        preType,
        preSeparator,
        streetName,
        postType,
        postDirection,
        postModifier,
      ]),
    legacyName && phrase([legacyPreDirection, legacyName, legacyType, legacyPostDirection]),
  ];
}

export function osmNames({ name, englishName, frenchName, officialName, otherName }: Fields): string[] {
  return [name, englishName, frenchName, officialName, otherName].flatMap(valuesOf);
}
