import { expect, test } from 'vitest';
import { allowList, isRange } from '../../../../electron/station/links/allow-list.ts';

test.each([
  ['192.0.2.10', '192.0.2.10', '192.0.2.100'],
  ['192.0.2.8/29', '192.0.2.15', '192.0.2.16'],
  ['192.0.2.0/24', '::ffff:192.0.2.10', '::ffff:198.51.100.10'],
  ['::ffff:192.0.2.10', '192.0.2.10', '192.0.2.11'],
  ['2001:db8::/64', '2001:db8::5', '2001:db8:1::5'],
])('%s lets %s in and keeps %s out', (range, inside, outside) => {
  expect([inside, outside, ''].map(allowList([range]))).toEqual([true, false, false]);
});

test('a name or a broken prefix is not a range', () => {
  expect(['ali.example', '192.0.2.0/33', '192.0.2.0/', '192.0.2', ''].filter(isRange)).toEqual([]);
});
