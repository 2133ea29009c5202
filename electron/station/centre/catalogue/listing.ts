/** A row of the catalogue, as a message and as a line of a day's file. */
import { z } from 'zod';
import { type Listing, listingSchema } from '../../../../shared/centre/catalogue.ts';
import { MEMBER, speakerOf, subjectOf } from '../names.ts';
import { decode, encode, MAX_MESSAGE_BYTES } from '../wire.ts';

/** Leaves room for the member's name in a line. */
const MAX_LISTING_BYTES = MAX_MESSAGE_BYTES - 1000;

/** What is kept of each text and each list in a row that is too large. The journal holds all of it. */
const CUT_TEXT = 200;
const CUT_LIST = 100;

export interface Listed extends Listing {
  readonly member: string;
}

const lineSchema = z.object({ member: z.string().regex(MEMBER), ...listingSchema.shape });

export function dayOfListing({ row }: Listing): string {
  return new Date(row.at).toISOString().slice(0, 10);
}

export function subjectFor(member: string, listing: Listing): string {
  return subjectOf('calls', member, dayOfListing(listing));
}

/** A row that the servers refused would hold up every later one. */
export function encodeListing({ journal, row }: Listing): Buffer {
  const whole = encode({ journal, row });
  if (whole.length <= MAX_LISTING_BYTES) return whole;
  const cut = JSON.stringify(row, (_name, value: unknown) => {
    if (typeof value === 'string') return value.slice(0, CUT_TEXT);
    return Array.isArray(value) ? value.slice(-CUT_LIST) : value;
  });
  return encode({ journal, row: JSON.parse(cut) });
}

/** A row under another day than its own is refused, since retention would miss it. */
export function readMessage(subject: string, data: Uint8Array): Listed | undefined {
  const member = speakerOf(subject);
  const listing = decode(listingSchema, data);
  return listing && MEMBER.test(member) && subject === subjectFor(member, listing)
    ? { member, ...listing }
    : undefined;
}

/** Nothing, for one too long to be read again. Written out, a number such as 1e20 grows. */
export function writeLine(listed: Listed): Buffer | undefined {
  const line = Buffer.concat([encode(listed), Buffer.from('\n')]);
  return line.length <= MAX_MESSAGE_BYTES ? line : undefined;
}

export function readLine(line: Uint8Array): Listed | undefined {
  return decode(lineSchema, line);
}

/** Two members that name the same journal are kept apart, so that neither can replace the other's rows. */
export function sourceOf({ journal, member }: Listed): string {
  return `${journal} ${member}`;
}
