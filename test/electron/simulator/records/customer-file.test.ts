import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { linesOf } from '../../../../electron/simulator/records/lines.ts';
import { customerFile, header, trailer, transaction } from '../../../support/customer-records.ts';
import { site } from './site.ts';

const ADD = transaction();
const CLEAN = customerFile([ADD]);
const named = (name) => customerFile([ADD, transaction({ name })]);
const joined = (...lines) => lines.join('\r');

test.each([
  ['CR', CLEAN],
  ['LF', `${CLEAN.replaceAll('\r', '\n')}\n`],
  ['CRLF and blank lines at its end', `${CLEAN.replaceAll('\r', '\r\n')}\r\n\r\n  \r\n`],
  ['a BOM', `\ufeff${CLEAN}\r`],
  ['UTF-16LE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(CLEAN, 'utf16le').swap16()],
])('a file with %s loads, and is answered in three full records', async (_, content) => {
  const { send, street } = site();
  const { lines, head, says, errorReturn } = await send('PT00001I', content);
  expect([basename(errorReturn), head, says]).toEqual([
    'PT00001E.00001',
    ['File OK', ''],
    ['No errors found'],
  ]);
  expect(lines.map(({ length }) => length)).toEqual([363, 363, 363]);
  expect(lines[0]).toMatch(/^HPTPAT SAMPLE {5}902-555-0198(\d\d:){4}\d\dFile OK +$/);
  expect(lines[2]).toMatch(/^T {29}(\d\d:){4}\d\d000001 +$/);
  expect(street()).toBe('INVENTED');
});

test('lines are the same wherever a read ends', () => {
  const bytes = Buffer.from('AB\r\nC\rD\n\r\rÉ\r');
  for (let cut = 2; cut < bytes.length; cut++) {
    expect([...linesOf([bytes.subarray(0, cut), bytes.subarray(cut)])]).toEqual([
      'AB',
      'C',
      'D',
      '',
      '',
      'É',
    ]);
  }
});

test.each([
  ['Invalid Character', 'Line 3, column 45 has lower case "a"', named('Sam')],
  ['Invalid Character', 'Line 3, column 47 has "É"', named('RENÉ')],
  ['Invalid Character', 'Line 3, column 47 has an accent', Buffer.from(named('RENÉ'), 'latin1')],
  ['Invalid Character', 'Line 3, column 44 has U+0009', named('\t')],
  ['No Header record', 'first record', joined(ADD, trailer(1))],
  ['No Header record', 'first record', ''],
  ['No Trailer record', 'line 2', CLEAN.slice(0, 500)],
  ['Invalid Format', 'Line 2 has 364 characters', customerFile([`${ADD} `])],
  ['Invalid Format', 'Line 2 is blank', customerFile(['', ADD])],
  ['Invalid Format', 'Line 1 has over', header() + ADD.repeat(1000)],
  ['Invalid Format', 'Line 1, column 2 should have PT', customerFile([ADD], 'QT')],
  ['Invalid Format', 'Line 1, column 31', CLEAN.replace('26:06', '26:13')],
  ['Invalid Format', 'no transactions', customerFile([])],
  ['Record Count Mismatch', 'counts 75', joined(header(), ADD, trailer(75)), '000001 000075'],
])('%s (%s) loads nothing and leaves the number unused', async (status, reason, content, feedback = '') => {
  const { send, street } = site();
  const answer = await send('PT00001I', content);
  expect(answer.head).toEqual([status, feedback]);
  expect(answer.reason).toContain(reason);
  expect(answer.lines.map(({ length }) => length)).toEqual([363, 363, 363]);
  expect(street()).toBeUndefined();
  const again = await send('PT00001I', CLEAN);
  expect([again.kind, basename(again.errorReturn)]).toEqual(['processed', 'PT00001E.00002']);
});

test('each company has a sequence of its own', async () => {
  const { send } = site();
  await send('PT00001I', [ADD]);
  expect((await send('PT00001I', [ADD])).head).toEqual(['File Out of Sequence', '000001 000002']);
  expect((await send('QT00002I', [ADD])).head).toEqual(['File Out of Sequence', '000002 000001']);
});

test.each(['PT00001E', 'PT00001I.txt', 'PT1I', 'pt00001i'])('the name %s is refused', async (name) => {
  await expect(site().send(name, CLEAN)).rejects.toThrow('such as PT00001I');
});
