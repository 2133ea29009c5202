import { expect, test } from 'vitest';
import { mergeCopies } from '../../../shared/export/merge-copies.ts';
import { readPeriod } from '../../../shared/export/period.ts';
import { locationWriter, writeRows } from '../../../shared/export/write.ts';

const FIX = {
  receivedAt: '2026-06-04T19:51:10.000Z',
  seq: 1,
  kind: 'fix',
  decision: 'shown',
  latitude: 46.2,
  longitude: -63.1,
  uncertainty: 25,
};
const TOWER = {
  ...FIX,
  kind: 'tower',
  latitude: null,
  longitude: null,
  uncertainty: null,
  towerLatitude: 45.5,
  towerLongitude: -62.5,
};
const written = async (format, rows, language = 'en') =>
  (await Array.fromAsync(writeRows(locationWriter(format, language), rows))).join('');

test.each([
  ['en', ',46.2,-63.1,25,'],
  ['fr', ';46,2;-63,1;25;'],
])('the %s CSV has a BOM, and numbers that its Excel reads', async (language, numbers) => {
  const text = await written('csv', [FIX], language);
  expect(text).toMatch(/^\ufefflocalTime/);
  expect(text).toContain(numbers);
});

test.each([
  ['0012', "'0012"],
  ['12E4', "'12E4"],
  ['12345678901234567890', "'12345678901234567890"],
  ['12 MAY', "'12 MAY"],
  ['=SUM(A1)', "'=SUM(A1)"],
  ['\t@cmd', "' @cmd"],
  ['x;=cmd', `"x;'=cmd"`],
  ['x\n=cmd', 'x =cmd'],
  ['12 CÔTÉ ST', '12 CÔTÉ ST'],
])('CSV writes the text %j as %j', async (customerName, cell) => {
  expect(await written('csv', [{ ...FIX, customerName }])).toContain(`,${cell},`);
});

test('GeoJSON gives a fix its uncertainty, and a tower no geometry', async () => {
  expect(JSON.parse(await written('geojson', [FIX, TOWER])).features).toMatchObject([
    { geometry: { coordinates: [-63.1, 46.2] }, properties: { uncertainty: 25 } },
    { geometry: null, properties: { towerLatitude: 45.5 } },
  ]);
});

test('KML draws the circle of a fix, nothing for a tower, and no markup from a record', async () => {
  expect(await written('kml', [FIX])).toContain('<Polygon>');
  const text = await written('kml', [{ ...TOWER, customerName: '<b>\u0001' }]);
  expect(text).toContain('‹b›\ufffd');
  expect(text).not.toContain('<coordinates>');
});

test('a location that two workstations saw is one row, and one received twice is two', () => {
  const copies = [
    { journal: 'a', rows: [FIX] },
    {
      journal: 'b',
      rows: [
        { ...FIX, seq: 7 },
        { ...FIX, seq: 9 },
      ],
    },
  ];
  expect(mergeCopies(copies, {}).map(({ workstations }) => workstations)).toEqual(['a b', 'b']);
});

test('a date is a whole local day', () => {
  expect(readPeriod('2026-03-08')).toEqual({ first: +new Date(2026, 2, 8), last: new Date(2026, 2, 9) - 1 });
});

test.each(['2026-02-30', '04/06/2026', '', '2026-06-04T25:00', '2026-06-04T10:61'])(
  '%j is no period',
  (text) => {
    expect(readPeriod(text)).toBeUndefined();
  },
);
