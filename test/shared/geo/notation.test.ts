import fc from 'fast-check';
import proj4 from 'proj4';
import { expect, test } from 'vitest';
import { movementBetween } from '../../../shared/geo/movement.ts';
import { notate } from '../../../shared/geo/notation.ts';

const text = (latitude, longitude, format) => notate({ latitude, longitude }, format).text;
const millionths = (min, max) => fc.integer({ min: min * 1e6, max: max * 1e6 }).map((value) => value / 1e6);

test.each([
  ['decimal', 45.5017, -73.5673, '45.50170, -73.56730'],
  ['decimal', -0.00000001, 12.1234567, '0.00000, 12.1234567'],
  ['dms', 45.5017, -73.5673, `45°30'06.1"N 73°34'02.3"W`],
  ['dms', 45.99999, -73.516666, `46°00'00.0"N 73°31'00.0"W`],
  ['dms', -0.5, -0.000001, `0°30'00.0"S 0°00'00.0"E`],
  ['dms', 90, -180, `90°00'00.0"N 180°00'00.0"W`],
  ['ddm', 45.5017, -73.5673, `45°30.102'N 73°34.038'W`],
  ['ddm', -33.999999, 151.0001, `34°00.000'S 151°00.006'E`],
  ['utm', 0, 3, '31N 500000E 0000000N'],
  ['mgrs', 0, 3, '31N EA 00000 00000'],
])('%s writes %d, %d as %s', (format, latitude, longitude, expected) => {
  expect(text(latitude, longitude, format)).toBe(expected);
});

test.each([
  ['Charlottetown', 46.23456, -63.12789, '20T'],
  ['Alert', 82.5, -62.35, '20X'],
  ['Bergen, in the widened zone', 60.39, 5.32, '32V'],
  ['western Svalbard', 78.9, 8.9, '31X'],
  ['Longyearbyen', 78.22, 15.63, '33X'],
  ['the antimeridian', 51, 180, '1U'],
])('%s is in its own grid zone', (_, latitude, longitude, zone) => {
  expect(text(latitude, longitude, 'utm').split(' ')[0]).toBe(zone);
  expect(text(latitude, longitude, 'mgrs').split(' ')[0]).toBe(zone.padStart(3, '0'));
});

test.each([84.1, 90, -80.1, -90])(
  'at latitude %d a grid gives way to decimal degrees, and says so',
  (latitude) => {
    for (const format of ['utm', 'mgrs']) {
      expect(notate({ latitude, longitude: 10 }, format)).toEqual(
        notate({ latitude, longitude: 10 }, 'decimal'),
      );
    }
  },
);

test('another library reads UTM and MGRS back to within 2 m', () => {
  fc.assert(
    fc.property(millionths(-79, 83), millionths(-180, 180), (latitude, longitude) => {
      const [, zone, band, east, north] = /^(\d+)(\w) (\d{6})E (\d{7})N$/.exec(
        text(latitude, longitude, 'utm'),
      );
      const system = `+proj=utm +zone=${zone} ${band < 'N' ? '+south' : ''} +datum=WGS84`;
      for (const [x, y] of [
        proj4(system, 'WGS84', [Number(east), Number(north)]),
        proj4.mgrs.toPoint(text(latitude, longitude, 'mgrs').replaceAll(' ', '')),
      ]) {
        expect(movementBetween({ latitude, longitude }, { latitude: y, longitude: x }).metres).toBeLessThan(
          2,
        );
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('minutes and seconds stay under 60, and read back to half of their last digit', () => {
  fc.assert(
    fc.property(millionths(-90, 90), fc.constantFrom('dms', 'ddm'), (latitude, format) => {
      const parts = /^(\d+)°([0-5][\d.]+)'(?:([0-5]\d\.\d)")?([NS])/.exec(text(latitude, 0, format));
      const [, degrees, minutes, seconds = 0, side] = parts;
      const read = (Number(degrees) + minutes / 60 + seconds / 3600) * (side === 'S' ? -1 : 1);
      expect(Math.abs(read - latitude) * 3600).toBeLessThan(0.0501);
    }),
    { seed: 1, numRuns: 500 },
  );
});
