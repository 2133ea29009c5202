/** What a screen may ask on a supervisor's behalf. All but `sign-in` are refused unless one is signed in. */

import { z } from 'zod';
import type { RoomAnswer } from '../centre/room.ts';
import { MAX_NAME_LENGTH, MAX_PASSWORD_LENGTH } from '../review/access.ts';
import { MAX_SUBJECT_LENGTH, PAGE_ACTS } from '../review/act.ts';
import { type HoldList, MAX_HOLD_REASON_LENGTH, MAX_HOLD_REFS } from '../review/holds.ts';
import { MAX_PATH_LENGTH } from '../review/journals.ts';
import type { JobProgress } from '../review/progress.ts';
import type { Uptime } from '../review/uptime.ts';
import {
  type CentreRefusal,
  type CentreResults,
  centreQuestionSchema,
  historyQuestionSchema,
} from './centre-questions.ts';

/** Milliseconds since 1970, in a year of four digits. */
const instant = z.int().min(0).max(Date.UTC(9999, 0));

import type { History } from '../review/history.ts';

export const reviewCommandSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('sign-in'),
    name: z.string().max(MAX_NAME_LENGTH),
    password: z.string().max(MAX_PASSWORD_LENGTH),
  }),
  z.strictObject({ type: z.literal('sign-out') }),
  /** These two only start the work. The view's `journalWork` tells how it goes. */
  z.strictObject({ type: z.literal('import-journals'), path: z.string().max(MAX_PATH_LENGTH) }),
  z.strictObject({ type: z.literal('verify-journals'), which: z.enum(['all', 'unverified']) }),
  z.strictObject({ type: z.literal('read-holds') }),
  /** The station listens to the room only while this keeps coming. */
  z.strictObject({ type: z.literal('read-room') }),
  z.strictObject({
    type: z.literal('hold'),
    refs: z
      .array(z.strictObject({ journal: z.string().max(300), key: z.string().max(60) }))
      .min(1)
      .max(MAX_HOLD_REFS)
      .readonly(),
    reason: z.string().trim().min(1).max(MAX_HOLD_REASON_LENGTH),
  }),
  z.strictObject({ type: z.literal('release-hold'), hold: z.string().max(60) }),
  /** A person is at work in Review, which puts off the idle sign-out. */
  z.strictObject({ type: z.literal('stay-signed-in') }),
  /** In training only. Each one does a step of the work: send it until the progress is complete. */
  z.strictObject({ type: z.literal('make-practice-month') }),
  z.strictObject({
    type: z.literal('read-uptime'),
    journal: z.string().max(500),
    from: instant,
    to: instant,
  }),
  /** Every step of a call or lookup in one journal. */
  historyQuestionSchema,
  ...centreQuestionSchema.options,
  /** The page sends this before it searches, exports or prints, and goes on only if it is allowed. */
  z.strictObject({
    type: z.literal('note-review'),
    act: z.strictObject({
      kind: z.enum(PAGE_ACTS),
      subject: z.string().max(MAX_SUBJECT_LENGTH),
      format: z.string().max(20).optional(),
      count: z.int().nonnegative().optional(),
    }),
  }),
]);

export type ReviewCommand = z.infer<typeof reviewCommandSchema>;

export function isReviewCommand(command: { readonly type: string }): command is ReviewCommand {
  return reviewCommandSchema.options.some(({ shape }) => shape.type.safeParse(command.type).success);
}

export type ReviewRefusal =
  | CentreRefusal
  | 'no-history'
  | 'signed-out'
  | 'journals-busy'
  | 'not-in-journal'
  | 'no-such-hold'
  | 'hold-not-ours'
  | 'hold-out-of-reach'
  | 'too-many-holds'
  | 'wrong-password'
  | 'too-many-tries';

/** While it is `reading`, ask again. */
export type UptimeAnswer =
  ({ readonly kind: 'reading' } & JobProgress) | { readonly kind: 'uptime'; readonly uptime: Uptime };

/** The value that each command answers with. The rest answer with none. */
export interface ReviewResults extends CentreResults {
  'sign-in': undefined;
  'read-history': History;
  'read-holds': HoldList;
  'read-room': RoomAnswer;
  'make-practice-month': JobProgress;
  'read-uptime': UptimeAnswer;
}
