import { expect, test } from 'vitest';
import { travelBetween } from '../../../shared/geo/travel.ts';

/** A fix `north` metres from the equator, taken `seconds` into the call. */
function taken(north, radius, seconds) {
  const centre = { latitude: north / 110_574.3, longitude: 10 };
  return {
    shape: radius ? { kind: 'circle', centre, radius } : { kind: 'point', centre },
    determinedAt: seconds === undefined ? undefined : new Date(seconds * 1000).toISOString(),
  };
}

test.each([
  ['circles that touch', taken(0, 300, 0), taken(395, 100, 40), 'within-uncertainty'],
  ['circles just apart', taken(0, 300, 0), taken(405, 100, 40), 'moved'],
  ['a point inside the other circle', taken(0, 300, 0), taken(200, undefined, 40), 'within-uncertainty'],
  ['a point outside it', taken(0, 300, 0), taken(900, undefined, 40), 'unjudged'],
  ['one point twice', taken(0), taken(0), 'within-uncertainty'],
  ['wide circles whose centres imply 1,139 km/h', taken(0, 1500, 0), taken(1582, 20, 5), 'implausible'],
  ['a jump that no vehicle makes', taken(0, 20, 0), taken(9000, 20, 40), 'too-fast'],
])('%s', (_, from, to, kind) => {
  expect(travelBetween(from, to).kind).toBe(kind);
});

test('speed is the distance over the time between the fixes', () => {
  expect(travelBetween(taken(1000, 20, 0), taken(0, 20, 40))).toMatchObject({
    movement: { compassPoint: 'S', metres: expect.closeTo(1000, 0) },
    metresPerSecond: expect.closeTo(25, 1),
  });
});

test.each([undefined, 40, 10])('there is no speed from a fix at 40 s to one at %s', (seconds) => {
  expect(travelBetween(taken(0, 20, 40), taken(1000, 20, seconds))).toEqual({
    kind: 'moved',
    movement: expect.anything(),
  });
});
