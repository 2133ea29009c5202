/** What the phone system sends, taken as real systems write it. schemas/telephony.openapi.json describes it. */
import { z } from 'zod';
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

/** Other keys are dropped, so that a phone system may send its whole event. */
export const announcementBody = z.object(
  { id: name, position, line: ifKnown(name), number: ifKnown(telephone), esrd: ifKnown(telephone) },
  OBJECT_HELP,
);

export const moveBody = z.object({ position }, OBJECT_HELP);
