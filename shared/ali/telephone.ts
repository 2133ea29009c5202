import type { AliRecord } from './record.ts';

/** Why a caller's number cannot be dialled. */
export type NoCallback = 'no-number' | 'ani-failure' | 'anonymous' | 'unregistered-handset';

/** BID-0013 table 11. A handset with no service sends 911 and seven digits of its serial number. */
export function whyNoCallback({ status, callbackNumber = '' }: AliRecord): NoCallback | undefined {
  const digits = tenDigits(callbackNumber) ?? callbackNumber;
  if (status.code === 'AnonymousCall' || digits === '0009110000') return 'anonymous';
  if (status.code === 'ANIFailure000' || status.code === 'ANIFailure911') return 'ani-failure';
  if (digits === '') return 'no-number';
  if (/^911\d{7}$/.test(digits)) return 'unregistered-handset';
  return /^(0+|\d{3}911\d{4})$/.test(digits) ? 'ani-failure' : undefined;
}

const EXTENSION = /(?:;?\s*(?:ext(?:ension)?|x|poste|p)\s*[.=:]?|#)\s*\d{1,6}\s*$/i;

/** The ten digits of a North American number, however it was typed or pasted. */
export function tenDigits(typed: string): string | undefined {
  const number = typed
    .slice(0, 200)
    .normalize('NFKC')
    .replace(EXTENSION, '')
    .replace(/^\P{Nd}+|\P{Nd}+$/gu, '');
  // A letter among the digits is a slip, such as O for 0. Dropping it could name someone else's line.
  if (/\p{L}/u.test(number)) return undefined;
  return /^1?(\d{10})$/.exec(number.replace(/\D/g, ''))?.[1];
}

/** A record's number as a request's key, which takes only digits (NENA 04-005 NumericKey). Nothing, if it is no number. */
export function numericKey(received = ''): string | undefined {
  return /^\d+$/.test(received) ? received : tenDigits(received);
}

/** `902-555-0142`. Anything but ten digits is left as it is. */
export function formatNumber(number: string): string {
  return number.replace(/^(\d{3})(\d{3})(\d{4})$/, '$1-$2-$3');
}
