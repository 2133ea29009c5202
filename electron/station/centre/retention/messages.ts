/** What members say about holds. Every member reads all of it but the reasons, so nothing else may name a caller or a cause. */
import { hash } from 'node:crypto';
import { z } from 'zod';
import { isKey } from '../../../../shared/journal/pruning.ts';
import { MAX_HOLD_REASON_LENGTH, MAX_HOLD_REFS } from '../../../../shared/review/holds.ts';

const journal = z.string().max(300);
const key = z.string().refine(isKey);

/** A supervisor's name, or that of a host with its random part. */
const name = z.string().max(300);

export const refsSchema = z.array(z.object({ journal, key })).min(1).max(MAX_HOLD_REFS).readonly();

/** Under `ali.holds.<member>.<token>`. `id` is the hold's in `journal`, where it was placed. */
export const holdSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('held'), journal, id: key, refs: refsSchema }),
  z.object({ kind: z.literal('released') }),
]);

/** Under `ali.reasons.<member>.<token>`, and emptied at the release. */
export const reasonSchema = z.object({ reason: z.string().max(MAX_HOLD_REASON_LENGTH), by: name });

/** Under `ali.released.<supervisor's machine>.<token of the hold's subject>`. */
export const releaseSchema = z.object({ by: name });

/** Under `ali.keeps.<member>.<token>`: every hold that this station had at `at`, by its own clock, has been sent. */
export const checkInSchema = z.object({
  at: z.iso.datetime(),
  /** From a supervisor's machine only. `null` keeps everything. */
  retentionDays: z.int().min(1).nullable().optional(),
});

/** Any text as one part of a subject. */
export function tokenOf(text: string): string {
  return hash('sha256', text).slice(0, 32);
}
