import { type Board, EMPTY_BOARD } from '../calls/board.ts';
import { findCall } from '../calls/call.ts';
import type { Entry } from '../journal/entry.ts';
import { awaitsClaim } from './changes.ts';
import type { LocationRow } from './rows.ts';
import { takeEntry } from './take-entry.ts';

/**
 * The whole location log, oldest first, each row once with its final decision. A row is held back only while it
 * or one before it is still a preview or awaits its position, so a journal of any length streams through.
 */
export async function* settledRows(
  entries: AsyncIterable<Entry>,
  onSkipped?: (entry: Entry, defect: unknown) => void,
): AsyncGenerator<LocationRow> {
  let board: Board = EMPTY_BOARD;
  const waiting = new Map<string, LocationRow>();
  for await (const entry of entries) {
    const taken = takeEntry(board, entry);
    if (taken.defects.length > 0) onSkipped?.(entry, taken.defects[0]);
    if (taken.board === board) continue;
    board = taken.board;
    for (const row of taken.changes?.locations ?? []) waiting.set(row.id, row);
    for (const row of waiting.values()) {
      if (row.decision === 'pending' && findCall(board, row.owner)?.preview === row.id) break;
      if (row.position === null && awaitsClaim(findCall(board, row.owner))) break;
      waiting.delete(row.id);
      yield row;
    }
  }
  yield* waiting.values();
}
