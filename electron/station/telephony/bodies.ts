/** What the phone system sends, taken as real systems write it. schemas/telephony.openapi.json describes it. */
import { z } from 'zod';
import type { Handover } from '../../../shared/ali/request.ts';
import { tenDigits } from '../../../shared/ali/telephone.ts';

/** Text or a whole number. One too large for JSON to keep exactly is refused, since it could name another call. */
function identifier(pattern: RegExp, help: string): z.ZodType<string> {
  return z.preprocess(
    (value) => (Number.isSafeInteger(value) ? String(value) : value),
    z.string(help).trim().regex(pattern, help),
  );
}

/** Systems send null or nothing at all between the quotes for what they do not know. */
function ifKnown(schema: z.ZodType<string | undefined>): z.ZodOptional<z.ZodType<string | undefined>> {
  const isBlank = (value: unknown): boolean => value === null || (typeof value === 'string' && !value.trim());
  return z.preprocess((value) => (isBlank(value) ? undefined : value), schema.optional()).optional();
}

/** A word such as "anonymous" is no number, and no reason to turn a 9-1-1 call away. */
function digitsOf(written: string): string | undefined {
  const user = written.replace(/^.*?\b(?:sips?|tel):([^@;>]*).*$/i, '$1');
  return tenDigits(user) ?? (/^[\d\s()+.-]+$/.test(user) ? user.replace(/\D/g, '') || undefined : undefined);
}

const NAME = /^\P{Cc}{1,128}$/u;
const NAME_HELP = 'must be text of up to 128 characters, or a whole number of up to 15 digits';
const OBJECT_HELP = 'must be a JSON object';

const name = identifier(NAME, NAME_HELP);
const position = identifier(/^[\dA-Za-z]{1,20}$/, 'must be a position such as "17"');
const telephone = identifier(NAME, 'must be a telephone number such as "902-555-0163"').transform(digitsOf);

/** Whatever it holds, since a bad location must not turn its call away. The link tells the call-taker what is wrong. */
const anyText = z.unknown().transform((value) => (typeof value === 'string' ? value : JSON.stringify(value)));

/** As SIP's Geolocation header wraps it, or bare. A user and password are masked, so that no journal holds them. */
function referenceOf(written: string): string {
  const uri = written.trim().replace(/^<([^>]*)>.*$/s, '$1');
  const url = URL.parse(uri);
  if (!url?.host) return uri.replace(/^([^:@]*:\/{0,2})?.*@/s, '$1***@');
  return url.username || url.password ? Object.assign(url, { username: '***', password: '' }).href : uri;
}

const location = { pidfLo: ifKnown(anyText), locationUri: ifKnown(anyText.transform(referenceOf)) };

export function handoverOf(document: string | undefined, uri: string | undefined): Handover | undefined {
  // A cid: address only points at the document in the same SIP message (RFC 6442 section 4.1).
  if (document !== undefined && (uri === undefined || /^cid:/i.test(uri))) return { kind: 'value', document };
  return uri === undefined ? undefined : { kind: 'reference', uri, document };
}

/** Other keys are dropped, so that a phone system may send its whole event. */
export const announcementBody = z.object(
  {
    id: name,
    position,
    line: ifKnown(name),
    number: ifKnown(telephone),
    esrd: ifKnown(telephone),
    ...location,
  },
  OBJECT_HELP,
);

export const changeBody = z
  .object({ position: ifKnown(position), ...location }, OBJECT_HELP)
  .refine((body) => Object.values(body).some(Boolean), 'must have "position", "pidfLo" or "locationUri"');
