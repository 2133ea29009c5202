import { expect, test } from 'vitest';
import { HOUR } from '../../../shared/time.ts';
import { boardAfter, ended, pushed } from './entries.ts';

const TIMER = { type: 'timer' };
const ids = ({ calls }) => calls.map(({ callIds }) => callIds[0]);

test('a live call ends by itself after 4 h without news', () => {
  expect(boardAfter(pushed(1), 4 * HOUR - 1, TIMER).calls[0].ended).toBeUndefined();
  expect(boardAfter(pushed(1), 4 * HOUR, TIMER).calls[0].ended.by).toBe('age');
});

test('an ended call leaves the board after 1 h, unless it is on screen', () => {
  const events = [pushed(1), ended(1), pushed(2), ended(2)];
  expect(ids(boardAfter(...events, HOUR - 1, TIMER))).toEqual(['C1', 'C2']);
  expect(ids(boardAfter(...events, HOUR, TIMER))).toEqual(['C2']);
});

test('a call that has left the board is not reopened by a copy, nor by a late record', () => {
  const events = [pushed(1), ended(1), HOUR, pushed(2)];
  expect(ids(boardAfter(...events, pushed(1)))).toEqual(['C2']);
  const { calls, onScreen } = boardAfter(...events, pushed(1, { phase2: { kind: 'error' } }));
  expect([onScreen, calls[1].ended.by]).toEqual([calls[0].key, 'age']);
});

test('a board of 500 calls gives up an ended call first, and never an unhandled missed call', () => {
  const missed = pushed(0, { missed: {}, position: undefined, answeredAt: undefined });
  const live = Array.from({ length: 500 }, (_, n) => pushed(n + 1));
  const board = boardAfter(missed, ...live, ended(7), pushed(501));
  expect([board.calls.length, board.missed.length]).toEqual([500, 1]);
  expect(ids(board)).toContain('C1');
  expect(ids(board)).not.toContain('C7');
});
