import { expect, test } from 'vitest';
import { tenDigits, whyNoCallback } from '../../../shared/ali/telephone.ts';

test.each([
  ['ANIFailure911', '9025550142', 'ani-failure'],
  ['ANIFailure000', undefined, 'ani-failure'],
  ['AnonymousCall', undefined, 'anonymous'],
  ['Ok', '0009110000', 'anonymous'],
  ['Ok', '0000000000', 'ani-failure'],
  ['Ok', '902-911-0123', 'ani-failure'],
  ['OkMore', '9115550142', 'unregistered-handset'],
  ['Ok', undefined, 'no-number'],
])('a call with status %s from %s cannot be called back', (code, callbackNumber, why) => {
  expect(whyNoCallback({ status: { code }, callbackNumber })).toBe(why);
});

test('a caller with no record can be called back', () => {
  expect(whyNoCallback({ status: { code: 'NotFound' }, callbackNumber: '9025550142' })).toBeUndefined();
});

test('a number is taken however it is typed, but never guessed at', () => {
  for (const typed of ['(902) 555-0142', '+1 902.555.0142', 'tel:9025550142', '902‑555‑0142 poste 12'])
    expect(tenDigits(typed)).toBe('9025550142');
  for (const typed of ['555-0142', '9O2-555-0142', '902555014299']) expect(tenDigits(typed)).toBeUndefined();
});
