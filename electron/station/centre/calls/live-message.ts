/** What workstations say to each other of their calls. `run` lets each pass over its own. */
import { z } from 'zod';
import type { SharedCall } from '../../../../shared/centre/shared-call.ts';
import { operatorShape, sharedCallShape } from '../../../../shared/centre/shared-call-shape.ts';
import type { Operator } from '../../../../shared/journal/entry.ts';

export type LiveMessage =
  | { readonly kind: 'hello'; readonly run: string }
  | { readonly kind: 'call'; readonly run: string; readonly by: Operator; readonly call: SharedCall };

/** Several times what an account needs. A value that is nested far deeper can be parsed, but not journalled or shown. */
const MAX_DEPTH = 32;

function isShallow(value: unknown, depth: number = MAX_DEPTH): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return depth > 0 && Object.values(value).every((each) => isShallow(each, depth - 1));
}

export const messageSchema: z.ZodType<LiveMessage> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('hello'), run: z.string() }),
  z.object({
    kind: z.literal('call'),
    run: z.string(),
    by: operatorShape,
    // Checked and not rebuilt, so that a later release's fields of a record stay with it.
    call: z.custom<SharedCall>((value) => isShallow(value) && sharedCallShape.safeParse(value).success),
  }),
]);
