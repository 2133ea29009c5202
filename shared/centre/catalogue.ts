/** The centre's catalogue of calls: what a workstation lists in it, and what a search of it gives. */
import { z } from 'zod';
import type { SearchPage, SearchQuery } from '../review/query.ts';
import { CALL_KINDS, type CallRef, type CallSummary, type SummaryRow } from '../review/summary.ts';

/** The start of the year 10000, from which a day is no longer written in ten characters. */
const END_OF_TIME = Date.UTC(10_000, 0);

const text = z.string();
const number = z.number();
const place = z.object({ latitude: number.min(-90).max(90), longitude: number.min(-180).max(180) });

export const callFactsSchema = z.object({
  at: number.min(0).lt(END_OF_TIME),
  kinds: z.array(z.enum(CALL_KINDS)),
  number: text.optional(),
  callIds: z.array(text),
  positions: z.array(text),
  name: text.optional(),
  address: text.optional(),
  towerAddress: text.optional(),
  aliases: z.array(text).optional(),
  places: z.array(place),
  fix: place.extend({ uncertainty: number.optional() }).optional(),
  carrier: text.optional(),
  simulated: z.literal(true).optional(),
  missed: z
    .object({
      waitedSeconds: number.optional(),
      handledAfterSeconds: number.optional(),
      elsewhere: z.literal(true).optional(),
    })
    .optional(),
  secondsToPhase2: number.optional(),
  beganWithFix: z.literal(true).optional(),
  errorCodes: z.array(text),
  rebids: z.array(
    z.object({
      id: text.optional(),
      at: number,
      outcome: z.enum(['fix', 'error', 'waiting', 'refused', 'unanswered']),
      before: number.optional(),
      after: number.optional(),
    }),
  ),
  identity: number.optional(),
  esrd: text.optional(),
  digests: z.array(number),
});

/** A message of the catalogue. Of two from one member for the same journal and key, the higher revision stands. */
export interface Listing {
  readonly journal: string;
  readonly row: SummaryRow;
}

const key = text.min(1).max(100);

export const listingSchema = z.object({
  journal: text.min(1).max(300),
  row: callFactsSchema.extend({
    key,
    revision: z.int().min(0),
    held: z.boolean(),
    originKey: key.optional(),
  }),
}) satisfies z.ZodType<Listing>;

/**
 * Where a call is in the centre's copy of a journal. The entries from `originOf(key).seq` to `revision` hold all its
 * locations and decisions. Its history may go on a little further, with copies, timers and its end.
 */
export interface CentreRef extends CallRef {
  /** The machine that listed it, as the servers vouch. Look for `journal` among this member's only. */
  readonly member: string;
  readonly revision: number;
}

/** A call as either search gives it: the centre's, or a workstation's own. */
export type FoundRef = CallRef & Partial<CentreRef>;

export interface CentreSummary extends CallSummary {
  readonly refs: readonly CentreRef[];
}

/** Unless it is `complete`, an answer may lack calls. */
export type Completeness =
  | { readonly kind: 'complete' }
  /** Ask again in a moment. */
  | { readonly kind: 'reading'; readonly percent: number }
  /** The answer is from what this machine had read before. */
  | { readonly kind: 'away' }
  /** The servers do not let this machine read the catalogue. */
  | { readonly kind: 'forbidden' }
  | { readonly kind: 'failing'; readonly cause: string };

export interface CentrePage extends SearchPage {
  readonly summaries: readonly CentreSummary[];
  readonly completeness: Completeness;
}

/** The calls that matched when it was made, newest first, whatever arrives while they are read. */
export interface CentreSelection {
  readonly total: number;
  readonly completeness: Completeness;
  /** From the call at `offset` on. It rejects if some have since been purged or cannot be read. */
  read(offset: number, count: number): Promise<CentreSummary[]>;
}

/** Neither waits for the centre. The first use starts the reading. */
export interface CentreSearch {
  page(query: SearchQuery, offset: number): Promise<CentrePage>;
  select(query: SearchQuery): Promise<CentreSelection>;
}
