/** What a workstation asks of a supervisor's machine, and what it takes for an answer. */
import { z } from 'zod';
import {
  CENTRE_REFUSALS,
  centreQuestionSchema,
  historyQuestionSchema,
} from '../../../../shared/bridge/centre-questions.ts';
import {
  centreSummarySchema,
  historySchema,
  locationSchema,
} from '../../../../shared/centre/review-shapes.ts';
import { MAX_NAME_LENGTH } from '../../../../shared/review/access.ts';

/** A request goes to `ali.review.<asking member>.<machine>`, where a machine is named by its station's run. */
export const ANY_MACHINE = 'any';

const token = z.string().regex(/^[\w-]{1,64}$/);

const publicKey = z.base64url().length(43);

const questionSchema = z.discriminatedUnion('type', [...centreQuestionSchema.options, historyQuestionSchema]);

export type Question = z.infer<typeof questionSchema>;

export const requestSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('who-answers') }),
  z.object({
    kind: z.literal('sign-in'),
    name: z.string().max(MAX_NAME_LENGTH),
    password: z.object({ key: publicKey, data: z.base64() }),
  }),
  z.object({ kind: z.literal('question'), ticket: token, question: questionSchema }),
]);

export type Request = z.infer<typeof requestSchema>;

/** `signed-out` means that the ticket is no good. */
const refusal = z.enum([...CENTRE_REFUSALS, 'no-history', 'signed-out', 'too-many-tries']);

function replyOf<Value>(value: z.ZodType<Value>) {
  return z.discriminatedUnion('ok', [
    z.object({ ok: z.literal(true), value }),
    z.object({ ok: z.literal(false), refusal }),
  ]);
}

export const offerSchema = z.object({ machine: token, key: publicKey });

export type Offer = z.infer<typeof offerSchema>;

export const ticketSchema = replyOf(token);

const whole = z.boolean();
const summaries = z.array(centreSummarySchema);

export const ANSWER_SCHEMAS = {
  'reach-centre': replyOf(z.object({ whole })),
  'search-centre': replyOf(z.object({ summaries, total: z.int().min(0), whole })),
  'select-at-centre': replyOf(z.object({ selection: token })),
  'read-selection': replyOf(z.object({ summaries, last: z.boolean() })),
  'read-centre-locations': replyOf(
    z.object({ keys: z.array(z.string()), locations: z.array(locationSchema) }),
  ),
  'read-history': replyOf(historySchema),
} satisfies Record<Question['type'], z.ZodType>;
