import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ERROR_CODES, faultsOf } from '../../../../electron/simulator/records/error-codes.ts';
import { Posting } from '../../../../electron/simulator/records/posting.ts';
import { transaction } from '../../../support/customer-records.ts';
import { site } from './site.ts';

const RIVAL = { lsp: 'RIVAL', street: 'RIVAL' };

test('an add overwrites, and a delete must match exactly', async () => {
  const { send, street } = site();
  await send('PT00001I', [transaction(), transaction({ street: 'MOVED' })]);
  const wrong = [transaction({ code: 'D' }), transaction({ code: 'U', number: '9025550119' })];
  expect((await send('PT00002I', wrong)).says).toEqual(['202', '201']);
  expect(street()).toBe('MOVED');
  await send('PT00003I', [transaction({ code: 'D', street: 'MOVED' })]);
  expect(street()).toBeUndefined();
});

test('unsorted files merge with what is held, and keep their order for each number', async () => {
  const { send, street } = site();
  const line = (last, code = 'A') => transaction({ code, number: `613555012${last}`, street: `S${last}` });
  await send('PT00001I', [line(7), line(1), line(4), line(9)]);
  await send('PT00002I', [line(5), line(4, 'D'), line(0), line(5, 'D'), line(8)]);
  const streets = Array.from({ length: 10 }, (_, last) => street(`613555012${last}`) ?? '-');
  expect(streets.join(' ')).toBe('S0 S1 - - - - - S7 S8 S9');
});

test('an unlocked number still answers, and its new carrier takes and locks it', async () => {
  const { send, street } = site();
  await send('PT00001I', [transaction(), transaction({ code: 'U' })]);
  expect(street()).toBe('INVENTED');
  expect((await send('RV00001I', [transaction(RIVAL)])).faults).toEqual([]);
  expect((await send('PT00002I', [transaction()])).says).toEqual(['301']);
  expect(street()).toBe('RIVAL');
});

test.each(['U', 'D'])('an early add waits for %s, and its sender is told once', async (code) => {
  const { send, street } = site();
  const other = [transaction({ number: '9025550121' })];
  await send('PT00001I', [transaction()]);
  expect((await send('RV00001I', [transaction(RIVAL)])).says).toEqual(['301']);
  await send('TH00001I', [transaction({ lsp: 'THIRD', street: 'THIRD' })]);
  expect(street()).toBe('INVENTED');
  expect((await send('PT00002I', [transaction({ code })])).says).toEqual(['No errors found']);
  expect(street()).toBe('RIVAL');
  expect((await send('RV00002I', other)).lines[1]).toBe(transaction({ ...RIVAL, information: '302' }));
  expect((await send('RV00003I', [transaction({ ...RIVAL, code: 'U' })])).says).toEqual(['No errors found']);
  expect(street()).toBe('THIRD');
});

test('a faulty record comes back with up to three codes, and the rest load', async () => {
  const { send, street } = site();
  const bad = { code: 'X', civic: '12A', direction: 'Q', lsp: '' };
  const { lines, faults } = await send('PT00001I', [transaction(), transaction(bad)]);
  expect(lines[1]).toBe(transaction({ ...bad, information: '101 108 111' }));
  expect(faults).toMatchObject([{ line: 3 }]);
  expect(street()).toBe('INVENTED');
});

test.each([
  ['102', { number: '902555012' }],
  ['103', { account: 'A1' }],
  ['104', { postalCode: '10H0H0' }],
  ['105', { pilot: '902' }],
  ['106', { source: '1' }],
  ['107', { language: 'X' }],
  ['109', { civicSuffix: '-' }],
  ['109', { civicSuffix: 'A' }],
  ['110', { street: '' }],
  ['112', { municipality: '' }],
  ['113', { extended: 'LOT 1' }],
  ['114', { province: 'P' }],
  ['115', { lsp: '' }],
])('code %s is for %o', (code, values) => {
  expect(faultsOf(transaction(values))).toEqual([code]);
});

test('the sequence starts again after 99999', () => {
  const posting = new Posting('PT', [{ type: 'next', company: 'PT', sequence: 99_999 }]);
  Array.from(posting.merge([].values(), { count: 1, at: () => transaction() }, () => undefined));
  expect(posting.expectedSequence).toBe(1);
});

test('the manual lists every code, and no other', () => {
  const rows = readFileSync('docs/records.md', 'utf8').matchAll(/^\| (\d{3}) +\| (.*?) +\|$/gm);
  const documented = Array.from(rows, ([, code, words]) => [code, words[0].toLowerCase() + words.slice(1)]);
  expect(documented).toEqual(Object.entries(ERROR_CODES));
});
