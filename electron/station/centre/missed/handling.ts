/** The message that says that a missed call was handled. Every workstation reads it, so it names no caller and no place. */
import { z } from 'zod';
import { MAX_NOTE_LENGTH } from '../../../../shared/bridge/vocabulary.ts';
import type { Call } from '../../../../shared/calls/call.ts';
import { type Attempt, attemptOf, MAX_SIGNS, timingOf } from '../../../../shared/calls/handled-elsewhere.ts';
import type { Elsewhere, Operator } from '../../../../shared/journal/entry.ts';
import { DAY } from '../../../../shared/time.ts';

/** How long a handling waits for the centre, and then how long the centre keeps it for a workstation that is away. */
export const HANDLING_LIFE = 14 * DAY;

export interface Handling extends Attempt, Omit<Elsewhere, 'member'> {
  readonly by: Operator;
  readonly note: string;
}

const name = z.string().max(256);

export const handlingSchema: z.ZodType<Handling> = z.object({
  signs: z
    .array(z.object({ digest: z.int(), sent: z.int() }))
    .min(1)
    .max(MAX_SIGNS),
  repeat: z.int().min(0),
  handledAt: z.iso.datetime(),
  afterSeconds: z.number().min(0),
  by: z.object({ position: name, user: name }),
  note: z.string().max(MAX_NOTE_LENGTH),
});

/** What to tell the centre of a call at the tick `now`. Nothing, unless it was lately marked here and can be named. */
export function handlingOf(call: Call, now: number, retentionDays?: number): Handling | undefined {
  const handled = call.missed?.handled;
  if (!handled || handled.elsewhere || now - handled.tick > HANDLING_LIFE) return undefined;
  const attempt = attemptOf(call);
  if (attempt.signs.length === 0) return undefined;
  // A note may name the caller, and the centre must not keep it for longer than this journal does.
  const outlives = retentionDays !== undefined && now - handled.tick + HANDLING_LIFE >= retentionDays * DAY;
  return { ...attempt, ...timingOf(call, handled), by: handled.by, note: outlives ? '' : handled.note };
}
