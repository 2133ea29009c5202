import { expect, test } from 'vitest';
import { dateTime, decimal, durationSeconds } from '../../../shared/xml/values.ts';

test('a decimal is only what XML Schema would call a number', () => {
  expect(['+046.50', '-.5', '7.'].map(decimal)).toEqual([46.5, -0.5, 7]);
  for (const text of ['', '0x1F', 'Infinity', '46,5', '46.5N']) expect(decimal(text)).toBeUndefined();
});

test('a duration is read in seconds, in its long and short forms', () => {
  const durations = ['PT10S', 'PT0.5S', 'P0Y0M0DT1H2M31.500S', 'P0Y0M0DT0H0M0.000S', '10', 'PT'];
  expect(durations.map(durationSeconds)).toEqual([10, 0.5, 3751.5, 0, undefined, undefined]);
});

test('a time that names no zone is in UTC', () => {
  expect(dateTime('2026-06-04T19:51:10')).toBe('2026-06-04T19:51:10Z');
  expect(dateTime('2026-06-04T19:51:10-03:00')).toBe('2026-06-04T19:51:10-03:00');
});
