/** Everything that a screen may ask of the station. The station validates each command, whichever host brings it. */
import { z } from 'zod';
import type { RebidBlock } from '../calls/rebid.ts';
import type { DiscrepancyRow, LogPage } from '../log/rows.ts';
import { type ReviewRefusal, type ReviewResults, reviewCommandSchema } from './review-commands.ts';
import type { ScenarioList, ScenarioProgress } from './scenarios.ts';
import {
  DISCREPANCY_KINDS,
  LANGUAGES,
  MAX_DISCREPANCY_TEXT,
  MAX_NOTE_LENGTH,
  TRAINING_CALLS,
  TRAINING_NETWORKS,
} from './vocabulary.ts';

const id = z.string().min(1).max(100);
const note = z.string().max(MAX_NOTE_LENGTH);
const seq = z.int().nonnegative();

/** Set-up and training answer these themselves. A station that is handed one is in the wrong mode for it. */
const launchCommandSchema = z.discriminatedUnion('type', [
  /** From the set-up screen only. */
  z.strictObject({ type: z.literal('start-training') }),
  /** From the set-up screen only, as typed. It writes the first settings file, and goes live. */
  z.strictObject({
    type: z.literal('set-up'),
    position: note,
    addresses: note,
    port: note,
    language: z.enum(LANGUAGES),
  }),
  /** In training only: the simulated ALIs place a call, or hang up the one with this key. */
  z.strictObject({
    type: z.literal('training-call'),
    kind: z.enum(TRAINING_CALLS),
    network: z.enum(TRAINING_NETWORKS).optional(),
  }),
  z.strictObject({ type: z.literal('training-hang-up'), call: id }),
  /** In training only, from the trainer's panel. A name is one that the list gave, never a path. */
  z.strictObject({ type: z.literal('list-scenarios') }),
  z.strictObject({ type: z.literal('start-scenario'), name: z.string().max(300) }),
  z.strictObject({ type: z.literal('stop-scenario') }),
  z.strictObject({ type: z.literal('scenario-progress') }),
]);

export const commandSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('rebid'), call: id, refresh: z.literal(true).optional() }),
  z.strictObject({ type: z.literal(['open', 'take', 'end']), call: id }),
  z.strictObject({ type: z.literal(['accept', 'discard']), call: id, report: id }),
  z.strictObject({ type: z.literal('mark-handled'), call: id, note }),
  z.strictObject({ type: z.literal('dismiss'), notice: id }),
  z.strictObject({
    type: z.literal('look-up'),
    number: z.string().max(200),
    reason: note,
    test: z.literal(true).optional(),
  }),
  /** It names the record that was shown, by its call or lookup as it stood then, and carries none of it. */
  z.strictObject({
    type: z.literal('report-discrepancy'),
    owner: id,
    revision: z.int().positive(),
    report: id,
    kinds: z.array(z.enum(DISCREPANCY_KINDS)).max(DISCREPANCY_KINDS.length),
    correction: z.string().max(MAX_DISCREPANCY_TEXT),
    note: z.string().max(MAX_DISCREPANCY_TEXT),
  }),
  /** Answered with the newest part of the range: ask again for what lies below the page's `after`. */
  z.strictObject({
    type: z.literal('read-log'),
    after: seq,
    through: seq,
    journal: z.string().max(300).optional(),
  }),
  ...launchCommandSchema.options,
  ...reviewCommandSchema.options,
]);

export type Command = z.infer<typeof commandSchema>;

export function isLaunchCommand(command: Command): command is z.infer<typeof launchCommandSchema> {
  return launchCommandSchema.safeParse(command).success;
}

export type SetUpRefusal =
  'bad-position' | 'bad-addresses' | 'bad-port' | 'needs-administrator' | 'settings-exist';

export type Refusal =
  | SetUpRefusal
  | RebidBlock
  | ReviewRefusal
  | 'too-early'
  /** Another position has the caller's lease. */
  | 'rebid-elsewhere'
  | 'bad-command'
  | 'bad-number'
  | 'no-reason'
  | 'no-kind'
  | 'no-such-record'
  /** The call, preview or notice is no longer as the screen showed it. */
  | 'out-of-date'
  | 'wrong-mode'
  /** The station did not answer, or failed while answering. */
  | 'unavailable';

/** The value that each command answers with. The rest answer with none. */
interface Results extends ReviewResults {
  'read-log': LogPage;
  'list-scenarios': ScenarioList;
  'scenario-progress': ScenarioProgress;
  'report-discrepancy': DiscrepancyRow;
}

export type Result<C extends Command> = C['type'] extends keyof Results ? Results[C['type']] : undefined;

export type Reply<Value = unknown> =
  { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly refusal: Refusal };

export const DONE: Reply<undefined> = { ok: true, value: undefined };

export function refuse(refusal: Refusal): Reply<never> {
  return { ok: false, refusal };
}
