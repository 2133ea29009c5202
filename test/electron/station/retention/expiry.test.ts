import { expect, test } from 'vitest';
import { expiry } from '../../../../electron/station/retention/expiry.ts';

function expired(days, today, retentionDays) {
  const files = days.map((day, index) => ({
    day: day.length > 5 ? day : `2026-${day}`,
    path: String(index),
  }));
  return expiry(files, Date.parse(`${today}T12:00:00Z`), retentionDays)(files).map(({ path }) => days[path]);
}

test.each([
  [
    'a day goes once the retention has wholly passed',
    ['06-01', '06-02', '06-03', '06-04'],
    '2026-06-04',
    2,
    ['06-01'],
  ],
  ['a weekend switched off counts', ['06-04', '06-05', '06-08'], '2026-06-08', 3, ['06-04']],
  ['a jump ahead counts as one day', ['06-01', '06-02', '06-03'], '2040-01-01', 2, ['06-01']],
  ['a clock set back prunes nothing', ['06-01', '06-02', '1970-01-01'], '1970-01-01', 1, []],
  ['a file dated in the past is as new as its place', ['06-03', '1970-01-01', '06-04'], '2026-06-04', 2, []],
  [
    'a file dated in the future goes in its turn',
    ['2040-01-01', '06-01', '06-03', '06-04'],
    '2026-06-04',
    1,
    ['2040-01-01', '06-01'],
  ],
  ['the newest file stays', ['06-01'], '2026-06-04', 1, []],
])('%s', (_, days, today, retentionDays, gone) => {
  expect(expired(days, today, retentionDays)).toEqual(gone);
});
