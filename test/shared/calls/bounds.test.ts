import { expect, test } from 'vitest';
import { EMPTY_BOARD } from '../../../shared/calls/board.ts';
import { applyEntry } from '../../../shared/calls/fold.ts';
import { SECOND } from '../../../shared/time.ts';
import { boardAfter, ended, entriesOf, pushed } from './entries.ts';

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n)).flat();
const told = (news) => ({ ...ended(0), news });
const missed = (n, caller) =>
  pushed(n, {
    missed: { waitedSeconds: n },
    callbackNumber: `caller ${caller}`,
    position: undefined,
    answeredAt: undefined,
  });

test('a list of 2,000 missed calls gives up a repeated attempt, and only then its oldest, and says how many', () => {
  const full = times(2000, (n) => missed(n, n));
  const waits = (board) => board.missed.map((call) => call.missed.waitedSeconds);
  const board = boardAfter(...full, missed(2000, 2), missed(2001, 2001));
  expect(board.notices).toMatchObject([{ kind: 'missed-overflow', count: 2 }]);
  expect(waits(board)).toEqual([1, ...times(1999, (n) => n + 3)]);
});

test('a call keeps 250 records, with its first and the one in force', () => {
  const fix = pushed(1, { phase2: { kind: 'fix', shape: { kind: 'circle' } } });
  const errors = times(300, (n) => pushed(1, { phase2: { kind: 'error', code: String(n) } }));
  const [{ reports, inForce }] = boardAfter(pushed(1), fix, ...errors).calls;
  expect([reports.length, reports[0].seq, reports[1].id]).toEqual([250, 1, inForce]);
});

test('stray answers, alerts and ends of unknown calls are held within their bounds', () => {
  const listing = (n) => ({ service: 'wireline', answeredAt: undefined, customerName: `NAME ${n}` });
  const { lookups, notices, earlyEnds } = boardAfter(
    ...times(150, (n) => [pushed(n, listing(n), `Q${n}`), told({ kind: 'alert', text: `${n}` }), ended(n)]),
    ...times(30, (n) => pushed(n, listing(n), 'Q149')),
  );
  expect([lookups, lookups.at(-1).reports, notices, earlyEnds].map(({ length }) => length)).toEqual([
    20, 16, 100, 100,
  ]);
});

test.each([
  ['a flood', SECOND],
  ['a steady day', 120 * SECOND],
])('in %s of calls that never end, the board stops growing', (_, gap) => {
  const lived = { ...EMPTY_BOARD, retired: times(15_000, (n) => n) };
  const sizeAfter = (count) => {
    const { retired, ...rest } = entriesOf(times(count, (n) => [n * gap, pushed(n)])).reduce(
      applyEntry,
      lived,
    );
    expect(retired.length).toBe(15_000);
    return JSON.stringify(rest).length;
  };
  expect(sizeAfter(1100) / sizeAfter(550)).toBeLessThan(1.05);
});
