import { expect, test } from 'vitest';
import { plottableFix } from '../../../shared/ali/record.ts';
import { fix, locationError, phase1, wireline } from '../../support/messages.ts';
import { recordOf } from './read.ts';

const COORDINATES = { latitude: '46.23456', longitude: '-63.12789' };
const centre = { latitude: 46.23456, longitude: -63.12789 };
const fixWith = (overrides) => recordOf(fix(phase1(), overrides));

test('a fix has its own description, apart from the tower’s', () => {
  const { phase2, site, otherFields } = fixWith({ fixDescription: 'GPS', fixedAt: '2026-06-04T19:52:00Z' });
  expect(phase2).toEqual({
    kind: 'fix',
    shape: { kind: 'circle', centre, radius: 180 },
    confidence: 90,
    determinedAt: '2026-06-04T19:52:00Z',
    description: 'GPS',
  });
  expect([site.address.description, site.shape, otherFields]).toEqual(['SECTOR 120 DEG', undefined, []]);
});

test.each([
  ['status OkMore', { status: 'OkMore' }],
  ['a ResultCode of 0', { resultCode: '0' }],
  ['a ResultCode of 000', { resultCode: '000', resultMessage: 'OK' }],
  ['an uncertainty', { uncertainty: '40' }],
])('coordinates with %s are a fix', (_, sign) => {
  expect(recordOf(phase1({ ...COORDINATES, ...sign })).phase2.kind).toBe('fix');
});

test.each([undefined, '0', '0.0'])(
  'Phase I coordinates with uncertainty %s are the tower’s, even in class WL2',
  (uncertainty) => {
    const { phase2, site } = recordOf(phase1({ ...COORDINATES, uncertainty }));
    expect([phase2, site.kind, site.shape]).toEqual([undefined, 'tower', { kind: 'point', centre }]);
  },
);

test.each(['6', '987', 'E1'])(
  'the failure code %s keeps its text, and its coordinates are the tower’s',
  (code) => {
    const call = locationError(phase1(), {
      ...COORDINATES,
      uncertainty: '900',
      status: 'Ok',
      resultCode: code,
    });
    const { phase2, site } = recordOf(call);
    expect(phase2).toEqual({ kind: 'error', code, message: call.resultMessage, determinedAt: call.resultAt });
    expect(site).toMatchObject({ kind: 'tower', shape: { centre } });
  },
);

test('blank coordinates are absent, so Phase II with them is an error', () => {
  const { phase2, site } = fixWith({ latitude: ' ', longitude: '' });
  expect([phase2.kind, site.shape]).toEqual(['error', undefined]);
});

test.each([
  ['123.23456', '-89.12345'],
  ['46.2', '-180.01'],
  ['0.000', '-0'],
  ['46,2', '-63,1'],
  ['46.2', ''],
])('the coordinates "%s" "%s" are kept as received and not plotted', (latitude, longitude) => {
  const record = fixWith({ latitude, longitude });
  expect(record.phase2.shape).toEqual({ kind: 'unplottable', latitude, longitude });
  expect(plottableFix(record)).toBeUndefined();
});

test.each([
  ['46.2', '63.1'],
  ['-63.1', '46.2'],
  ['0', '-63.1'],
  ['90', '180'],
])('a fix at %s, %s is never corrected', (latitude, longitude) => {
  expect(plottableFix(fixWith({ latitude, longitude })).centre).toEqual({
    latitude: Number(latitude),
    longitude: Number(longitude),
  });
});

test.each([undefined, '', '0', '0.9', '-5', 'wide'])(
  'an uncertainty of %j gives no circle',
  (uncertainty) => {
    expect(fixWith({ uncertainty }).phase2.shape).toEqual({ kind: 'point', centre });
  },
);

test('an ErrorFlag makes the address suspect unless it plainly says no', () => {
  const suspect = (errorFlag) => recordOf(wireline({ errorFlag })).site.address.suspect ?? false;
  expect(['Y', 'y', 'O', '1'].map(suspect)).not.toContain(false);
  expect(['N', ' ', undefined].map(suspect)).not.toContain(true);
});
