/** A supervisor's commands about holds. */
import { DONE, type Reply, refuse } from '../../../shared/bridge/commands.ts';
import type { ReviewCommand } from '../../../shared/bridge/review-commands.ts';
import { idOf } from '../../../shared/journal/entry.ts';
import { type Hold, type HoldAct, isKey, originOf, wasPruned } from '../../../shared/journal/pruning.ts';
import { MAX_HOLDS } from '../../../shared/review/holds.ts';
import { entryAt } from '../journal/reader.ts';
import type { ReviewContext } from '../review/desk.ts';

type HoldCommand = Extract<ReviewCommand, { type: 'read-holds' | 'hold' | 'release-hold' }>;
type Ref = Hold['refs'][number];

/** A key names the entry that opened its call. */
async function isInJournal({ shelf }: ReviewContext, { journal, key }: Ref): Promise<boolean> {
  const folder = shelf.folderOf(journal);
  const { seq } = originOf(key);
  if (!folder || !Number.isSafeInteger(seq)) return false;
  const entry = await entryAt(folder, seq);
  return entry !== undefined && idOf(entry) === key;
}

async function record(
  { retention, ledger, supervisor, centre }: ReviewContext,
  act: HoldAct,
): Promise<Reply> {
  if (!retention.record({ type: 'review', by: supervisor, act })) return refuse('unavailable');
  await ledger.journal.flushed();
  await centre?.retention.share();
  return DONE;
}

async function place(context: ReviewContext, asked: readonly Ref[], reason: string): Promise<Reply> {
  const { retention, ledger, centre } = context;
  await ledger.journal.flushed();
  const found: Ref[] = [];
  for (const ref of asked) if (await isInJournal(context, ref)) found.push(ref);
  // The centre has journals and days that this shelf lacks. Only a supervisor's machine could look for the call there.
  const atCentre = (await centre?.retention.unpurged(asked.filter(({ key }) => isKey(key)))) ?? [];
  if ((await retention.holds()).length >= MAX_HOLDS) return refuse('too-many-holds');
  // Nothing is awaited from here to the entry, so no pruning can come between.
  const refs = asked.filter(
    (ref) =>
      atCentre.includes(ref) || (found.includes(ref) && !wasPruned(retention.holesOf(ref.journal), ref.key)),
  );
  return refs.length > 0 ? record(context, { kind: 'hold', refs, reason }) : refuse('not-in-journal');
}

export async function answerHolds(context: ReviewContext, command: HoldCommand): Promise<Reply> {
  const { retention, centre, supervisor, note } = context;
  // First, since the centre may bring word that one of ours was released.
  const listed =
    centre && command.type === 'read-holds' ? ((await centre.retention.list()) ?? 'alone') : undefined;
  const holds = await retention.holds();
  switch (command.type) {
    case 'read-holds':
      return { ok: true, value: { holds, retentionDays: retention.days, centre: listed } };
    case 'hold':
      return place(context, command.refs, command.reason);
    case 'release-hold':
      if (holds.some(({ id }) => id === command.hold))
        return record(context, { kind: 'release', hold: command.hold });
      // A journal's hold has a key for its ID, and one that the centre listed has a token.
      return centre && !isKey(command.hold)
        ? centre.retention.release(command.hold, supervisor, note)
        : refuse('no-such-hold');
  }
}
