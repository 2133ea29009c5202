import { expect, test } from 'vitest';
import { markedName, readMark, withMark } from '../../../shared/ali/simulated.ts';

const record = (changes) => ({
  status: { code: 'Ok' },
  service: 'wireline',
  agencies: [],
  otherFields: [],
  ...changes,
});

test.each([
  {},
  { customerName: 'A TREMBLAY' },
  { status: { code: 'Ok', message: '9-1-1 CALL NOT ANSWERED' } },
])('the mark is read back, and changes nothing else of %j', (changes) => {
  expect(readMark(withMark(record(changes)))).toEqual(record({ ...changes, simulated: true }));
});

test.each(['TEST', 'SIMULATED INC', '*SIMULATED* INC', '*** SIMULATED CALL - DO NOT DISPATCH ***'])(
  'a customer named %s is real, and keeps the name',
  (customerName) => {
    const real = record({ customerName, status: { code: 'Ok', message: 'TEST SIMULATED CALL' } });
    expect(readMark(real)).toEqual(real);
  },
);

test('a marked name fits the 75 characters of CustomerName', () => {
  expect(markedName('X'.repeat(75))).toBe(`*SIMULATED* ${'X'.repeat(63)}`);
});
