import { expect, test } from 'vitest';
import { locateHandset } from '../../../electron/simulator/handset.ts';
import { TRIPS } from '../../../electron/simulator/places.ts';
import { START } from '../../support/messages.ts';

const centreAt = (trip, seconds) => locateHandset(trip, seconds * 1000, 5, START).shape.centre;

test.each(TRIPS)('a caller on tower $esrd keeps moving and stays in town for hours', (trip) => {
  const centres = Array.from({ length: 300 }, (_, rebid) => centreAt(trip, 35 * rebid));
  expect(new Set(centres.map((centre) => JSON.stringify(centre))).size).toBe(300);
  for (const { latitude, longitude } of centres) {
    expect(Math.hypot(latitude - 46.6, longitude + 62.9)).toBeLessThan(0.03);
  }
});

test('a caller covers ground at the speed of the trip', () => {
  const route = [46.6, 46.7].map((latitude) => ({ latitude, longitude: -62.9 }));
  const trip = { ...TRIPS[0], route, metresPerSecond: 10 };
  const METRES_PER_DEGREE = 111_163;
  expect((centreAt(trip, 100).latitude - centreAt(trip, 0).latitude) * METRES_PER_DEGREE).toBeCloseTo(
    1000,
    0,
  );
});

test('a route of one point is a caller who stands still', () => {
  const trip = { ...TRIPS[0], route: [{ latitude: 46.6, longitude: -62.9 }] };
  expect(centreAt(trip, 600)).toEqual(centreAt(trip, 0));
  expect(centreAt(trip, 600).latitude).toBeCloseTo(46.6, 3);
});
