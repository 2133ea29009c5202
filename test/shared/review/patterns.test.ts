import fc from 'fast-check';
import { expect, test } from 'vitest';
import { effectOf, findPatterns, hourIn, spreadOf } from '../../../shared/review/patterns.ts';

const call = (facts) => ({ at: 0, kinds: ['wireless'], errorCodes: [], rebids: [], ...facts });

async function* lots(...batches) {
  yield* batches;
}

test.each([
  ['America/Halifax', '2026-03-08T05:59:59Z', 1],
  ['America/Halifax', '2026-03-08T06:00:00Z', 3],
  ['America/Halifax', '2026-11-01T04:30:00Z', 1],
  ['America/Halifax', '2026-11-01T05:30:00Z', 1],
  ['America/St_Johns', '2026-01-01T03:29:59Z', 23],
  ['America/St_Johns', '2026-01-01T03:30:00Z', 0],
])('in %s, %s is in hour %i', (zone, time, hour) => {
  const hourOf = hourIn(zone);
  hourOf(Date.parse(time) - 1);
  expect(hourOf(Date.parse(time))).toBe(hour);
});

test('a limit belongs to the band below it, and what was not measured is counted apart', () => {
  expect(spreadOf([5, 100, 5.1, undefined, 10], [5, 10])).toEqual({
    measured: 4,
    unmeasured: 1,
    bands: [
      { upTo: 5, count: 1 },
      { over: 5, upTo: 10, count: 2 },
      { over: 10, count: 1 },
    ],
    ranks: { half: 5.1, nineInTen: 100 },
  });
  expect(spreadOf([undefined], [5]).ranks).toBeUndefined();
});

test('the bands lose no value, and the ranks are true of the values', () => {
  const check = (values) => {
    const { bands, ranks } = spreadOf(values, [10, 50]);
    const within = (limit) => values.filter((value) => value <= limit).length / values.length;
    expect(bands.reduce((sum, { count }) => sum + count, 0)).toBe(values.length);
    expect(within(ranks.half)).toBeGreaterThanOrEqual(0.5);
    expect(within(ranks.half - 1)).toBeLessThan(0.5);
    expect(within(ranks.nineInTen)).toBeGreaterThanOrEqual(0.9);
  };
  fc.assert(fc.property(fc.array(fc.nat(100), { minLength: 1 }), check), { seed: 5 });
});

test.each([
  [{ outcome: 'fix', before: 400, after: 40 }, 'narrower'],
  [{ outcome: 'fix', before: 40, after: 40 }, 'same'],
  [{ outcome: 'fix', before: 40, after: 41 }, 'wider'],
  [{ outcome: 'fix', after: 900 }, 'first-fix'],
  [{ outcome: 'fix', before: 40 }, 'not-comparable'],
  [{ outcome: 'error', before: 40 }, 'error'],
  [{ outcome: 'refused' }, 'no-answer'],
])('the rebid %j counts as %s', (rebid, effect) => expect(effectOf(rebid)).toBe(effect));

test('each carrier is counted apart, and a Reverse ALI is not a call', async () => {
  const { all, byCarrier } = await findPatterns(
    lots(
      [
        call({ carrier: 'A', secondsToPhase2: 7, fix: { uncertainty: 30 } }),
        call({ carrier: 'A', beganWithFix: true, fix: {} }),
      ],
      [
        call({ carrier: 'B', errorCodes: ['6', '006', ''], rebids: [{ outcome: 'error' }] }),
        call({ missed: { handledAfterSeconds: 0 } }),
        call({ missed: {} }),
        call({ carrier: 'C', kinds: ['reverse-ali'] }),
      ],
    ),
    'America/Toronto',
  );
  expect(all).toMatchObject({
    calls: 5,
    handling: { measured: 1, unmeasured: 1 },
    phase2: { measured: 1, unmeasured: 1 },
    uncertainty: { measured: 1, unmeasured: 1 },
    errors: [
      { code: '6', count: 2 },
      { code: '', count: 1 },
    ],
    callsWithError: 1,
    rebids: { error: 1, narrower: 0 },
  });
  expect(all.byHour[19]).toBe(5);
  expect([...byCarrier].map(([name, { calls }]) => [name, calls])).toEqual([
    ['A', 2],
    ['B', 1],
  ]);
});
