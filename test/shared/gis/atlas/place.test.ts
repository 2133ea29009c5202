import { describe, expect, test } from 'vitest';
import { address, atlasOf, metresOf, road } from './sketch.ts';

function find(layers, houseNumber, rest = {}) {
  const { kind, centre } = atlasOf(layers).place({
    houseNumber,
    streetName: 'ELM',
    streetSuffix: 'ST',
    ...rest,
  });
  return centre ? [kind, ...metresOf(centre)] : kind;
}

const side = (from, to, parity, communities = []) => ({ from, to, parity, communities });
const ELM = road('Elm Street', [0, 0, 100, 0, 100, 100], {
  left: side(1, 101, 'odd'),
  right: side(100, 20, 'even'),
});

describe('an address point', () => {
  const addresses = [
    address('12', 'Elm Street', 10, 0),
    address('12A', 'Elm Street', 20, 0),
    address('14½', 'Elm Street', 30, 0, { aliases: ['rue des Ormes'] }),
  ];

  test('is matched on its number and suffix, however they are written', () => {
    expect(find({ addresses }, '012')).toEqual(['address-point', 10, 0]);
    expect(find({ addresses }, '12', { houseNumberSuffix: '-a' })).toEqual(['address-point', 20, 0]);
    expect(find({ addresses }, '14', { houseNumberSuffix: '-1/2' })).toEqual(['address-point', 30, 0]);
    expect(['12B', '14', '1412', undefined].map((number) => find({ addresses }, number))).toEqual(
      Array(4).fill('no-match'),
    );
  });

  test.each(['roadBranch', 'roadSubBranch', 'roadSection'])(
    'is not taken for that number on a %s',
    (part) => {
      expect(find({ addresses }, '12', { [part]: '7' })).toBe('no-match');
    },
  );

  test('is found by an alias, and from an address on one line', () => {
    expect(find({ addresses }, '14 1/2', { streetName: 'ORMES' })).toEqual(['address-point', 30, 0]);
    expect(find({ addresses }, undefined, { streetName: undefined, text: '12A ELM ST, ANYTOWN' })).toEqual([
      'address-point',
      20,
      0,
    ]);
  });

  test('is preferred to a range', () => {
    expect(find({ addresses: [address('51', 'Elm St', 80, 40)], roads: [ELM] }, '51')).toEqual([
      'address-point',
      80,
      40,
    ]);
  });

  test('is the caller’s unit if there is one, and otherwise the building', () => {
    const units = ['1', undefined, '2'].map((unit, index) =>
      address('12', 'Elm Street', 20 * index, 0, { unit }),
    );
    expect(find({ addresses: units }, '12', { locationNumber: '2' })).toEqual(['address-point', 40, 0]);
    expect(find({ addresses: units }, '12', { unit: '9' })).toEqual(['address-point', 20, 0]);
  });
});

describe('a road range', () => {
  test.each([
    ['1', 0, 10],
    ['26', 110, 85],
    ['25', 48, 10],
    ['101', 90, 100],
    ['100', 0, -10],
  ])('puts %s along the road, on the side of its parity', (number, east, north) => {
    expect(find({ roads: [ELM] }, number)).toEqual(['interpolated', east, north]);
  });

  test.each(['0', '18', '103', '25A'])('does not hold %s', (number) => {
    expect(find({ roads: [ELM] }, number)).toBe('no-match');
  });

  test('is needed, or address points, to place anything', () => {
    expect(find({ roads: [road('Elm Street', [0, 0, 100, 0])], addresses: [] }, '1')).toBe('no-data');
  });
});

describe('namesakes', () => {
  const addresses = [
    address('12', 'Elm Street', 0, 0, { communities: ['City of Saint-Anne'] }),
    address('12', 'Elm Street', 9000, 0, { communities: ['Easton'] }),
    address('14', 'Elm Street', 9020, 0, { communities: ['Easton'] }),
  ];

  test('are told apart by community, and are otherwise ambiguous', () => {
    expect(find({ addresses }, '12', { msagCommunity: 'ST ANNE' })).toEqual(['address-point', 0, 0]);
    expect(find({ addresses }, '12', { postalCommunity: 'EASTON' })).toEqual(['address-point', 9000, 0]);
    expect(find({ addresses }, '12')).toBe('ambiguous');
  });

  test('in another community never stand in, even under a shared postal name', () => {
    expect(find({ addresses }, '14', { msagCommunity: 'WESTON' })).toBe('no-match');
    expect(find({ addresses }, '12', { msagCommunity: 'UNMAPPED', postalCommunity: 'EASTON' })).toBe(
      'no-match',
    );
    expect(find({ addresses }, '14', { msagCommunity: 'ST ANNE', postalCommunity: 'EASTON' })).toBe(
      'no-match',
    );
  });

  test('are ambiguous as two ranges, or as a point and a distant range', () => {
    const far = road('Elm Street', [9000, 0, 9100, 0], { left: side(1, 99, 'both') });
    expect(find({ roads: [ELM, far] }, '25')).toBe('ambiguous');
    expect(find({ roads: [far], addresses: [address('25', 'Elm Street', 0, 0)] }, '25')).toBe('ambiguous');
  });

  test('that differ by a particle do not stand in for each other', () => {
    const streets = [address('1', 'rue Fontaine', 0, 0), address('2', 'rue La Fontaine', 900, 0)];
    expect(find({ addresses: streets }, '2', { streetName: 'FONTAINE' })).toBe('no-match');
    expect(find({ addresses: streets }, '2', { streetName: 'LA FONTAINE' })).toEqual([
      'address-point',
      900,
      0,
    ]);
  });
});
