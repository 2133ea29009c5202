/** What Review asks about the whole centre's calls. The same questions travel on to a supervisor's machine. */
import { z } from 'zod';
import type { LocationRow } from '../log/rows.ts';
import type { SearchPage, SearchQuery } from '../review/query.ts';
import { CALL_KINDS, type CallSummary } from '../review/summary.ts';

export const MAX_CALLS_ASKED = 100;

const typed = z.string().max(200);

/** With none, every call matches. */
const query = z
  .strictObject({
    text: typed.optional(),
    position: typed.optional(),
    from: z.number().optional(),
    to: z.number().optional(),
    kinds: z.array(z.enum(CALL_KINDS)).max(CALL_KINDS.length).readonly().optional(),
    near: z.object({ latitude: z.number(), longitude: z.number(), metres: z.number() }).optional(),
  })
  .optional() satisfies z.ZodType<SearchQuery | undefined>;

const key = z.string().max(100);
const member = z.string().regex(/^[\w-]{1,63}$/);
const count = z.int().nonnegative();

/** A call that was found at the centre also has the `member` that listed it, and its `revision` there. */
export const historyQuestionSchema = z.strictObject({
  type: z.literal('read-history'),
  journal: z.string().max(200),
  key,
  member: member.optional(),
  revision: count.optional(),
});

export const centreQuestionSchema = z.discriminatedUnion('type', [
  /** Whether the centre can be searched. */
  z.strictObject({ type: z.literal('reach-centre') }),
  z.strictObject({ type: z.literal('search-centre'), query, offset: count }),
  /** Fixes the calls that match now, for `read-selection` to give a lot at a time. */
  z.strictObject({ type: z.literal('select-at-centre'), query }),
  z.strictObject({ type: z.literal('read-selection'), selection: z.string().max(100), offset: count }),
  z.strictObject({
    type: z.literal('read-centre-locations'),
    journal: z.string().max(300),
    member,
    calls: z
      .array(z.strictObject({ key, revision: count }))
      .min(1)
      .max(MAX_CALLS_ASKED)
      .readonly(),
  }),
]);

export type CentreCommand = z.infer<typeof centreQuestionSchema>;

export const CENTRE_REFUSALS = [
  /** This workstation is working alone. */
  'centre-away',
  'centre-unattended',
  /** No supervisor's machine has this name and password in its settings. */
  'centre-refused',
  /** No answer came in time, or none that could be used. */
  'centre-failed',
  'copy-behind',
  'copy-purged',
  /** The copy does not say which position and links the workstation had then. */
  'copy-unplaced',
] as const;

export type CentreRefusal = (typeof CENTRE_REFUSALS)[number];

export interface CentreResults {
  /** Until it is `whole`, the centre's list is still being read, and a search may miss calls. */
  'reach-centre': { readonly whole: boolean };
  'search-centre': SearchPage & { readonly whole: boolean };
  'select-at-centre': { readonly selection: string };
  'read-selection': { readonly summaries: readonly CallSummary[]; readonly last: boolean };
  /** All the locations of the calls in `keys`, which may be fewer than were asked for: ask again for the rest. */
  'read-centre-locations': { readonly keys: readonly string[]; readonly locations: readonly LocationRow[] };
}
