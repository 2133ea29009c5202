import { expect, test } from 'vitest';
import { arcBand } from '../../../../shared/geo/build-shape.ts';
import { address, area, atlasOf, box, place } from './sketch.ts';

const atlas = atlasOf({
  addresses: [
    address('1', 'Tower Road', 0, 0),
    address('2', 'North Road', 0, 450),
    address('3', 'East Road', 450, 0),
  ],
  fire: [area('Town', box(-900, -900, 200, 900)), area('East', box(200, -900, 900, 900))],
  boundary: [area('County', box(-900, -900, 200, 900))],
});

function found(shape) {
  const { addresses, zones, serviceArea } = atlas.surroundings(shape);
  return [addresses.nearest.map(({ label }) => label).sort(), zones[0].crosses, serviceArea];
}

test('an ellipse holds and crosses only what lies along it', () => {
  const ellipse = { kind: 'ellipse', centre: place(0, 0), semiMajor: 500, semiMinor: 100 };
  expect(found({ ...ellipse, orientation: 0 })).toEqual([['1 Tower Road', '2 North Road'], [], 'inside']);
  expect(found({ ...ellipse, orientation: 90 })).toEqual([['1 Tower Road', '3 East Road'], ['East'], 'edge']);
});

test('an arc band never holds the address of its tower', () => {
  const band = { origin: place(0, 0), innerRadius: 400, outerRadius: 500, startAngle: 270 };
  expect(found(arcBand({ ...band, openingAngle: 100 }))).toEqual([['2 North Road'], [], 'inside']);
  expect(found(arcBand({ ...band, startAngle: 0, openingAngle: 360 }))).toEqual([
    ['2 North Road', '3 East Road'],
    ['East'],
    'edge',
  ]);
});
