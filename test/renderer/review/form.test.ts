import { afterEach, expect, test, vi } from 'vitest';
import { EMPTY_FORM, readForm } from '../../../renderer/review/find/form.ts';

const read = (part) => readForm({ ...EMPTY_FORM, ...part });

afterEach(() => vi.unstubAllEnvs());

test('a local day is whole, even when the clocks change in it', () => {
  vi.stubEnv('TZ', 'America/Halifax');
  expect(read({ from: '2026-11-01', to: '2026-11-01' }).query).toMatchObject({
    from: Date.parse('2026-11-01T03:00Z'),
    to: Date.parse('2026-11-02T04:00Z'),
  });
});

test('days in the wrong order are no query', () => {
  expect(read({ from: '2026-06-05', to: '2026-06-04' })).toEqual({ problem: 'dates' });
});

test.each([
  '45.5017, -73.5673',
  ' 45.5017 −73.5673',
  '45,5017; -73,5673',
  `45°30'06.1"N 73°34'02.3"W`,
  '45°30.102′N, 73°34.038′O',
  '45 30 6.1 n 73 34 2.3 w',
  '45.5017N 73.5673W',
])('the point %s is read', (point) => {
  expect(read({ point }).query.near).toEqual({
    latitude: expect.closeTo(45.5017, 4),
    longitude: expect.closeTo(-73.5673, 4),
    metres: 500,
  });
});

test.each(['45,5', '95.1, -73.5', '45°70′N 73°34′W', '4530N 7334W', 'Maple St'])(
  '%s is no point',
  (point) => {
    expect(read({ point })).toEqual({ problem: 'point' });
  },
);
