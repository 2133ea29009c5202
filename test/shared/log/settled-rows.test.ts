import { expect, test } from 'vitest';
import { settledRows } from '../../../shared/log/settled-rows.ts';
import { boardAfter, entriesOf, pushed } from '../calls/entries.ts';

const circle = (radius) => ({ kind: 'circle', centre: { latitude: 46.2, longitude: -63.1 }, radius });
const fixed = (radius) => ({ phase2: { kind: 'fix', shape: circle(radius) } });
const acted = (action) => ({ type: 'action', action, by: { position: '17', user: 'desk17' } });
const rowsOf = (...events) => Array.fromAsync(settledRows(entriesOf(events)));

test("a tower's coordinates are never logged as the caller's", async () => {
  const site = { kind: 'tower', address: { streetName: 'SUMMIT' }, shape: circle() };
  expect(await rowsOf(pushed(1, { site }))).toMatchObject([
    { kind: 'tower', latitude: null, address: null, towerLatitude: 46.2 },
  ]);
});

test('a preview keeps its place in the log, and has the decision taken after later calls', async () => {
  const call = boardAfter(pushed(1)).onScreen;
  const events = [
    pushed(1, fixed(180)),
    acted({ kind: 'rebid', call, requestId: 'R1', sentOn: ['a'] }),
    pushed(1, fixed(25), 'R1'),
    pushed(2),
  ];
  const report = boardAfter(...events).calls[0].preview;
  const decisions = async (...more) => (await rowsOf(...events, ...more)).map(({ decision }) => decision);
  expect(await decisions()).toEqual(['shown', 'pending', 'shown']);
  expect(await decisions(acted({ kind: 'discard', call, report }))).toEqual(['shown', 'discarded', 'shown']);
});
