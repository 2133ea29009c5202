import { expect, test } from 'vitest';
import { PATIENCE, termsOf } from '../../../../../electron/station/centre/retention/terms.ts';
import { DAY } from '../../../../../shared/time.ts';

const NOW = Date.parse('2026-06-04T12:00:00Z');

function heard(member, ago, said = {}) {
  return { member, storedAt: NOW - ago, said: { at: new Date(NOW - ago).toISOString(), ...said } };
}

const supervisor = heard('supervisor', 0, { retentionDays: 90 });

test('a silent workstation holds the centre back until it is taken to be gone', () => {
  expect(termsOf([supervisor, heard('desk-17', PATIENCE)], NOW)).toEqual({
    retentionDays: 90,
    asOf: NOW - PATIENCE,
    waitingFor: ['desk-17'],
  });
  expect(termsOf([supervisor, heard('desk-17', PATIENCE + 1)], NOW)).toEqual({
    retentionDays: 90,
    asOf: NOW,
    waitingFor: [],
  });
});

test('a clock that is ahead hurries nothing, and one that is behind keeps its calls', () => {
  expect(termsOf([supervisor, heard('desk-17', 2 * DAY, { at: '2036-01-01T00:00:00Z' })], NOW).asOf).toBe(
    NOW - 2 * DAY,
  );
  expect(termsOf([supervisor, heard('desk-17', 0, { at: '2001-01-01T00:00:00Z' })], NOW).asOf).toBe(
    Date.UTC(2001, 0),
  );
});

test.each([
  ['a longer one', heard('deputy', DAY, { retentionDays: 400 }), 400],
  ['a shorter one', heard('deputy', DAY, { retentionDays: 1 }), 90],
  ['one that keeps everything', heard('deputy', DAY, { retentionDays: null }), undefined],
  ['one that cannot be read', { member: 'deputy', storedAt: NOW }, undefined],
  ['one that is gone', heard('deputy', PATIENCE + 1, { retentionDays: null }), 90],
])('the retention beside %s', (_, other, expected) => {
  expect(termsOf([supervisor, other], NOW).retentionDays).toBe(expected);
});
