import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { movementBetween } from '../../../shared/geo/movement.ts';
import { SearchIndex } from '../../../shared/review/search-index.ts';
import { pushed } from '../calls/entries.ts';
import { HERE, located, rowsAfter } from './rows.ts';

function indexOf(journals) {
  const index = new SearchIndex();
  for (const [journal, rows] of Object.entries(journals)) index.put(journal, rows);
  return index;
}

const journalsOf = (index, query = {}) =>
  index.find(query).map((refs) => refs.map(({ journal }) => journal).join(''));

describe('a search', () => {
  const [wireline] = rowsAfter(
    pushed(1, {
      service: 'wireline',
      callId: '00712345678900120017',
      callbackNumber: '9025550142',
      position: '017',
      customerName: 'Zoë O’Brien-Côté',
      site: { kind: 'civic', address: { houseNumber: '88', streetName: 'RUE DES ÉRABLES' } },
    }),
  );
  const index = indexOf({ a: [wireline] });
  const { at } = wireline;

  test.each([
    ...['0142', '555-01', '(902) 555', '+1 902 555', '1-902-555-0142 ext. 9', '９０２', 'cote ZOE', 'obrien']
      .concat(["o'brien", '88 erab', '88', 'erables 0142', '00712345678900120017', '12345678', ' '])
      .map((text) => ({ text })),
    { position: '17' },
    { position: ' 0017' },
    { from: at, to: at + 1 },
    { kinds: ['missed', 'wireline'] },
  ])('finds the call by %j', (query) => expect(index.find(query)).toHaveLength(1));

  test.each([
    ...['0143', '1234', 'cote marie', '8', '.*x'].map((text) => ({ text })),
    { position: '1' },
    { to: at },
    { kinds: ['wireless'] },
    { text: '0142', position: '18' },
    { near: { ...HERE, metres: 25_000 } },
  ])('does not find it by %j', (query) => expect(index.find(query)).toEqual([]));

  test('by distance agrees with the geodesic, to the metre', () => {
    const offset = fc.double({ min: -0.2, max: 0.2, noNaN: true });
    const agrees = fc.property(fc.integer({ min: -80, max: 80 }), offset, offset, (latitude, north, east) => {
      const point = { latitude, longitude: -63 };
      const place = { latitude: latitude + north, longitude: -63 + east };
      const fixes = indexOf({ a: rowsAfter(pushed(1, located(20, place))) });
      const { metres } = movementBetween(point, place);
      const found = (by) => fixes.find({ near: { ...point, metres: metres + by } }).length;
      expect([found(-1), found(1)]).toEqual([0, 1]);
    });
    fc.assert(agrees, { seed: 1 });
  });
});

describe('the whole room', () => {
  const missed = pushed(1, { missed: {}, answeredAt: undefined, position: undefined });

  test('sees one call under two CallIds, whatever its clocks say, and another for another answer time', () => {
    const index = indexOf({
      a: rowsAfter(pushed(1), 60_000, pushed(2000, { callId: 'C1' })),
      b: rowsAfter(30_000, pushed(1, { callId: 'X' })),
    });
    expect(journalsOf(index)).toEqual(['a', 'ab']);
  });

  test('keeps apart two callers with one number and answer time at two positions', () => {
    const other = pushed(1, { callId: 'X', position: '18' });
    expect(journalsOf(indexOf({ a: rowsAfter(pushed(1)), b: rowsAfter(other) }))).toEqual(['a', 'b']);
  });

  test('pairs each attempt of a caller who was missed twice', () => {
    const index = indexOf({
      a: rowsAfter(missed, 11_000, missed),
      b: rowsAfter(3000, missed, 14_000, missed),
    });
    expect(index.find({}).map((refs) => refs.map(({ key }) => key.slice(17, 19)))).toEqual([
      ['11', '14'],
      ['00', '03'],
    ]);
  });

  test('ties a shared call that has no answer time by its origin or its rebid, in any order and whatever the clocks say', () => {
    const [row] = rowsAfter(pushed(1, { answeredAt: undefined }));
    const later = (minutes, more) => ({ ...row, key: `k${minutes}`, at: row.at + minutes * 60_000, ...more });
    const rebids = [{ id: 'a request', at: row.at, outcome: 'fix' }];
    const journals = Object.entries({
      a: [{ ...row, rebids }],
      b: [later(1, { originKey: row.key, positions: ['18'] })],
      c: [later(2, { rebids })],
      d: [later(3, { originKey: row.key, number: '9025550199' })],
      e: [later(4)],
    });
    const isTied = fc.property(fc.shuffledSubarray(journals, { minLength: 5 }), (shuffled) => {
      const found = journalsOf(indexOf(Object.fromEntries(shuffled)));
      expect(found.map((names) => [...names].sort().join(''))).toEqual(['e', 'd', 'abc']);
    });
    fc.assert(isTied, { seed: 1 });
  });

  test('stays level as a call changes and a journal goes', () => {
    const index = indexOf({ a: rowsAfter(pushed(1)), b: rowsAfter(pushed(1)) });
    const near = { ...HERE, metres: 100 };
    expect(journalsOf(index, { near })).toEqual([]);
    index.put('b', rowsAfter(pushed(1), pushed(1, located(20))));
    expect([journalsOf(index, { near }), journalsOf(index)]).toEqual([['ab'], ['ab']]);
    index.drop('b');
    expect([journalsOf(index, { near }), journalsOf(index)]).toEqual([[], ['a']]);
  });
});
