/** The holes and holds, as a fold over our own journal. Nothing else stores them, so nothing else can lose them. */
import { type Entry, idOf } from '../../../shared/journal/entry.ts';
import type { RetentionState } from '../../../shared/journal/pruning.ts';
import type { Finding } from '../journal/audit.ts';
import { listFiles } from '../journal/files.ts';
import { linesWith, PRUNED_MARK } from '../journal/search.ts';
import { causeOf } from '../plain-error.ts';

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

export interface ReadState {
  readonly state: RetentionState;
  /** Damage that may hide a hold. */
  readonly doubts: readonly Finding[];
}

/** Reads back as far as the newest pruning, which repeats all that came before it. */
export async function readState(folder: string, signal: AbortSignal): Promise<ReadState> {
  const entries: Entry[] = [];
  const doubts: Finding[] = [];
  const folded = (): ReadState => ({ state: entries.reduceRight(applyRetention, UNTOUCHED), doubts });
  for (const file of (await listFiles(folder)).reverse()) {
    signal.throwIfAborted();
    const seq = file.firstSeq;
    const lines = await linesWith(file, MARKS).catch((error: unknown) => {
      doubts.push({ kind: 'unreadable-file', seq, file, cause: causeOf(error) });
      return [];
    });
    for (const line of lines.reverse()) {
      if (line.kind === 'entry') entries.push(line.entry);
      else if (line.fault !== 'torn') doubts.push({ kind: 'changed', seq, line });
      if (entries.at(-1)?.type === 'pruned') return folded();
    }
  }
  return folded();
}
