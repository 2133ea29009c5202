import { expect, test } from 'vitest';
import { CATALOGUES } from '../../../renderer/text/catalogue.ts';

const french = (matching) => Object.entries(CATALOGUES.fr).filter(([, words]) => matching.test(words));

test('French has the typographic apostrophe, and never breaks a line before a colon or a per cent sign', () => {
  expect(french(/\p{L}'\p{L}|[^\u00a0]: | [:%»]|« /u)).toEqual([]);
});

test('no sentence of the French is left in English', () => {
  const same = french(/\p{Ll}{3,} \p{Ll}+ \p{Ll}+/u).filter(([key, words]) => words === CATALOGUES.en[key]);
  expect(same).toEqual([]);
});
