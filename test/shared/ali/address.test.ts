import { expect, test } from 'vitest';
import { directionOf, fullAddress, streetLine } from '../../../shared/ali/address.ts';

test('O, NO and SO are French for west, north-west and south-west', () => {
  const directions = ['O', 'NO', 'SO', 'n.-o.', 'N', 'SE', 'X'];
  expect(directions.map(directionOf)).toEqual(['W', 'NW', 'SW', 'NW', 'N', 'SE', undefined]);
});

test.each([
  ['-1/2', '14-1/2 ELM'],
  ['1/2', '14 1/2 ELM'],
  ['A', '14A ELM'],
])('the suffix %s never runs into the house number', (houseNumberSuffix, line) => {
  expect(streetLine({ houseNumber: '14', houseNumberSuffix, streetName: 'ELM' })).toBe(line);
});

test('the full address keeps the building, floor and unit', () => {
  const address = { houseNumber: '14', streetName: 'ELM', building: 'B', floor: '3', unit: '305' };
  expect(fullAddress(address)).toBe('14 ELM, BUILDING B, FLOOR 3, UNIT 305');
});
