/** Turns the ALI's codes into words. The code as received stays beside them, for the carrier or IT. */

import type { LocationError, Status } from '../../shared/ali/record.ts';
import { formatNumber } from '../../shared/ali/telephone.ts';
import type { Failure } from '../../shared/calls/call.ts';
import type { Flaw } from '../../shared/journal/entry.ts';
import type { Say } from './catalogue.ts';
import { line } from './quantities.ts';

/** OMA MLP result codes. */
const RESULTS = [
  ['fault', [1, 2, 207]],
  ['notAllowed', [3, 202, 204]],
  ['unknownHandset', [4]],
  ['unreachable', [5]],
  ['notLocated', [6, 201]],
  ['busy', [7, 101, 203]],
  ['misunderstood', [103, 104, 105, 106, 107, 108, 109, 110, 111, 112, 113]],
  ['moved', [208]],
] as const satisfies readonly (readonly [string, readonly number[]])[];

const CLASSES = ['RES', 'BUS', 'PBX', 'CTX', 'CEL', 'WL1', 'WL2'] as const;

export function errorGroup(code: string | undefined): (typeof RESULTS)[number][0] | 'unknown' {
  return RESULTS.find(([, codes]) => codes.some((known) => known === Number(code)))?.[0] ?? 'unknown';
}

export function errorAdvice(say: Say, { code }: LocationError): string {
  return say(`result.${errorGroup(code)}`);
}

export function errorAsReceived(
  say: Say,
  { code, message }: Pick<LocationError, 'code' | 'message'>,
): string {
  return line(code && say('result.code', { code }), message);
}

export function statusWords(say: Say, { code, received, message }: Status): string {
  return line(say(`status.${code}`), received, message);
}

/** A status that needs no remark. */
export function isPlain({ code }: Status): boolean {
  return code === 'Ok' || code === 'OkMore';
}

export function classWords(say: Say, code: string): string {
  const known = CLASSES.find((name) => name === code.toUpperCase());
  return known ? say('class.known', { words: say(`class.${known}`), code }) : say('class.unknown', { code });
}

export function flawWords(say: Say, flaw: Flaw): string {
  switch (flaw.kind) {
    case 'invalid':
      return say('flaw.invalid');
    case 'encoding':
      return say('flaw.encoding', { encoding: flaw.readAs });
  }
}

/** All zeros is how the network writes that it has no number (BID-0013 table 11). */
export function callerNumber(say: Say, number: string | undefined): string {
  return number && !/^0+$/.test(number) ? formatNumber(number) : say('caller.noNumber');
}

export function failureWords(say: Say, { cause, detail }: Failure): string {
  const words = say(`failure.${cause}`);
  return detail ? `${words} (${detail})` : words;
}
