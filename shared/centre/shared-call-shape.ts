/** What a `SharedCall` must be like before any of it is believed. */
import { z } from 'zod';
import { REBID_INTERVAL } from '../calls/rebid.ts';
import { flaws, handover, optionalTexts, record } from '../journal/record-shape.ts';
import { DAY } from '../time.ts';
import { MAX_SHARED } from './shared-call.ts';

const name = z.string().max(400);
const age = z
  .int()
  .min(0)
  .max(36_500 * DAY);
const mark = z.literal(true).optional();

export const operatorShape = z.object({ position: name, user: name });

const report = z
  .object({
    record,
    flaws: flaws.nonoptional(),
    digest: z.int(),
    ...optionalTexts('sentAt answers locates'),
    via: z.enum(['query', 'handover']).optional(),
    decision: z.enum(['shown', 'pending', 'accepted', 'discarded']),
    age,
    decided: z.object({ age, by: z.union([operatorShape, z.literal('station')]) }).optional(),
    role: z.enum(['in-force', 'preview']).optional(),
  })
  .refine(({ decision, decided }) => decision !== 'pending' || !decided);

const rebid = z.object({
  id: name,
  by: operatorShape,
  state: z.enum(['waiting', 'answered', 'refused', 'unanswered']),
  refusal: z.object({ code: name, ...optionalTexts('received message') }).optional(),
  failure: z.object({ cause: name, ...optionalTexts('detail') }).optional(),
  elsewhere: mark,
  age,
});

export const sharedCallShape: z.ZodType = z.object({
  origin: name,
  age,
  callIds: z.array(z.string()).max(16),
  ...optionalTexts('callbackNumber esrd position pushedTo answeredAt'),
  stale: z.boolean(),
  phone: z
    .object({ id: name, position: name, location: handover.optional(), ...optionalTexts('number esrd') })
    .optional(),
  reports: z.array(report).max(MAX_SHARED + 3),
  rebids: z.array(rebid).max(MAX_SHARED),
  // No colleague can keep Rebid grey for longer than the standard does.
  wait: z.int().min(0).max(REBID_INTERVAL).optional(),
  endedBy: z.enum(['network', 'phone', 'call-taker', 'age']).optional(),
  holds: mark,
  firstHand: mark,
  moved: mark,
});
