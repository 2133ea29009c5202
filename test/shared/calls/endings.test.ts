import { expect, test } from 'vitest';
import { boardAfter, ended, pushed } from './entries.ts';

const reconnected = { type: 'link-up', link: 'bell-aqs', connection: 'again', peer: 'a' };
const again = (event) => ({ ...event, connection: 'again' });
const [first, second] = [pushed(1), pushed(2, { callId: 'C1' })];

test.each([
  ['had ended', [ended(1)]],
  ['had lost its end', []],
])('after a reconnection, the resend of a call that %s does not take the end of the next', (_, end) => {
  const { calls } = boardAfter(first, ...end, second, 1000, reconnected, again(first), again(ended(1)));
  expect(calls[1].ended?.by).toBe('network');
});

test('a link that missed a call still ends it, and not the live one before it', () => {
  const end = { ...ended(1), news: { ...ended(1).news, sentAt: '2026-06-04T00:01:00Z' } };
  expect(boardAfter(first, again(second), end).calls.map((call) => call.ended?.by)).toEqual([
    undefined,
    'network',
  ]);
});

test('an end goes to the call that was answered last, whichever arrived last', () => {
  expect(boardAfter(second, first, ended(1)).calls.map((call) => call.ended?.by)).toEqual([
    'network',
    undefined,
  ]);
});
