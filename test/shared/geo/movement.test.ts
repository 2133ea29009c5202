import { expect, test } from 'vitest';
import { movementBetween } from '../../../shared/geo/movement.ts';

const at = (latitude, longitude) => ({ latitude, longitude });

test('a degree along the equator is the equatorial radius times a degree in radians', () => {
  const { metres, bearing } = movementBetween(at(0, 10), at(0, 11));
  expect(metres).toBeCloseTo((6_378_137 * Math.PI) / 180, 3);
  expect(bearing).toBeCloseTo(90);
});

test.each([
  ['N', 1, -0.1],
  ['NE', 1, 1.4],
  ['E', 0, 1],
  ['SE', -1, 1.4],
  ['S', -1, 0],
  ['SW', -1, -1.4],
  ['W', 0, -1],
  ['NW', 1, -1.4],
])('a move to the %s gets that compass point', (point, north, east) => {
  expect(movementBetween(at(46, -63), at(46 + north / 1000, -63 + east / 1000)).compassPoint).toBe(point);
});

test('the way across the antimeridian is the short one', () => {
  const { metres, bearing } = movementBetween(at(0, -179.9995), at(0, 179.9995));
  expect(metres).toBeCloseTo(111.3, 1);
  expect(bearing).toBeCloseTo(270);
});
