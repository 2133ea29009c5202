/** The holes and holds, as a fold over our own journal. Nothing else stores them, so nothing else can lose them. */
import { type Entry, idOf } from '../../../shared/journal/entry.ts';
import { originOf, type RetentionState } from '../../../shared/journal/pruning.ts';
import { auditJournal } from '../journal/audit.ts';
import { damageOf, keepEvidence, wasDismissed } from '../journal/damage.ts';
import { journalFolder, listFiles } from '../journal/files.ts';
import { lastPruning, linesWith, PRUNED_MARK } from '../journal/search.ts';
import type { Ledger } from '../ledger.ts';

const MARKS = [PRUNED_MARK, '"kind":"hold"', '"kind":"release"'];

export const UNTOUCHED: RetentionState = { holes: [], imported: [], holds: [] };

export function applyRetention(state: RetentionState, entry: Entry): RetentionState {
  if (entry.type === 'pruned') return { holes: entry.holes, imported: entry.imported, holds: entry.holds };
  if (entry.type !== 'review') return state;
  const { act, by, at } = entry;
  if (act.kind === 'release') return { ...state, holds: state.holds.filter(({ id }) => id !== act.hold) };
  if (act.kind !== 'hold') return state;
  const hold = { id: idOf(entry), refs: act.refs, reason: act.reason, by, placedAt: at };
  return { ...state, holds: [...state.holds, hold] };
}

/**
 * Reads back as far as the newest pruning, which repeats all that came before it. What cannot be read is passed
 * over, since nothing is pruned until `refuseOnDamage` has had its say.
 */
export async function readState(folder: string, signal: AbortSignal): Promise<RetentionState> {
  const entries: Entry[] = [];
  for (const file of (await listFiles(folder)).reverse()) {
    signal.throwIfAborted();
    for (const line of (await linesWith(file, MARKS).catch(() => [])).reverse())
      if (line.kind === 'entry') entries.push(line.entry);
    if (entries.some(({ type }) => type === 'pruned')) break;
  }
  return entries.reduceRight(applyRetention, UNTOUCHED);
}

/** Whether the journal still has the entry that released a hold. */
export async function wasReleased(folder: string, hold: string): Promise<boolean> {
  for (const file of (await listFiles(folder)).reverse()) {
    const lines = await linesWith(file, [`"hold":${JSON.stringify(hold)}`]).catch(() => []);
    if (lines.some(({ kind }) => kind === 'entry')) return true;
    if (file.firstSeq <= originOf(hold).seq) break;
  }
  return false;
}

/** A damaged or missing entry since the last pruning may have been a hold, so a person must see it first. */
export async function refuseOnDamage(dataDir: string, ledger: Ledger, signal: AbortSignal): Promise<void> {
  const folder = journalFolder(dataDir);
  const pace = (): undefined => void signal.throwIfAborted();
  const { findings } = await auditJournal(folder, { after: await lastPruning(folder), pace });
  let unseen = false;
  for (const finding of findings) {
    if (await wasDismissed(dataDir, damageOf(finding))) continue;
    const { id, detail } = await keepEvidence(dataDir, finding);
    ledger.setAlarm(id, { kind: 'journal-damaged', id, detail });
    unseen = true;
  }
  if (unseen)
    throw new Error('damage to the journal may hide a hold. Check the holds, then dismiss its alarm');
}
