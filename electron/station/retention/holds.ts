/** A supervisor's commands about holds. */
import { DONE, type Reply, refuse } from '../../../shared/bridge/commands.ts';
import type { ReviewCommand } from '../../../shared/bridge/review-commands.ts';
import { idOf } from '../../../shared/journal/entry.ts';
import { type Hold, type HoldAct, originOf, wasPruned } from '../../../shared/journal/pruning.ts';
import { MAX_HOLDS } from '../../../shared/review/holds.ts';
import { readEntries } from '../journal/reader.ts';
import type { ReviewContext } from '../review/desk.ts';

type HoldCommand = Extract<ReviewCommand, { type: 'read-holds' | 'hold' | 'release-hold' }>;
type Ref = Hold['refs'][number];

/** A key names the entry that opened its call. */
async function isInJournal({ shelf }: ReviewContext, { journal, key }: Ref): Promise<boolean> {
  const folder = shelf.folderOf(journal);
  const { seq } = originOf(key);
  if (!folder || !Number.isSafeInteger(seq)) return false;
  for await (const entry of readEntries(folder, seq)) return idOf(entry) === key;
  return false;
}

async function record({ retention, ledger, supervisor }: ReviewContext, act: HoldAct): Promise<Reply> {
  if (!retention.record({ type: 'review', by: supervisor, act })) return refuse('unavailable');
  await ledger.journal.flushed();
  return DONE;
}

async function place(context: ReviewContext, asked: readonly Ref[], reason: string): Promise<Reply> {
  const { retention, ledger } = context;
  await ledger.journal.flushed();
  const found: Ref[] = [];
  for (const ref of asked) if (await isInJournal(context, ref)) found.push(ref);
  if ((await retention.holds()).length >= MAX_HOLDS) return refuse('too-many-holds');
  // Nothing is awaited from here to the entry, so no pruning can come between.
  const refs = found.filter(({ journal, key }) => !wasPruned(retention.holesOf(journal), key));
  return refs.length > 0 ? record(context, { kind: 'hold', refs, reason }) : refuse('not-in-journal');
}

export async function answerHolds(context: ReviewContext, command: HoldCommand): Promise<Reply> {
  const holds = await context.retention.holds();
  switch (command.type) {
    case 'read-holds':
      return { ok: true, value: { holds, retentionDays: context.retention.days } };
    case 'hold':
      return place(context, command.refs, command.reason);
    case 'release-hold':
      return holds.some(({ id }) => id === command.hold)
        ? record(context, { kind: 'release', hold: command.hold })
        : refuse('no-such-hold');
  }
}
