import { expect, test } from 'vitest';
import { namePieces } from '../../../renderer/call/name-pieces.ts';

test.each([
  ['Maple Street North & Quarry Road', 'Maple Street [North &] Quarry Road'],
  ['Northumberland Street & Quarry Road SW', 'Northumberland Street [&] Quarry Road [SW]'],
  ['rue de la Légende Nord-Ouest et 3e Avenue O.', 'rue de la Légende [Nord-Ouest et] 3e Avenue [O.]'],
  ['140 East Maple Street', '140 [East] Maple Street'],
])('the directions of "%s" are never cut, nor what parts its streets', (name, marked) => {
  expect(
    namePieces(name)
      .map(({ text, kept }) => (kept ? `[${text}]` : text))
      .join(' '),
  ).toBe(marked);
});
