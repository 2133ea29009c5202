import { type Board, EMPTY_BOARD } from '../calls/board.ts';
import { findCall } from '../calls/call.ts';
import { applyEntry } from '../calls/fold.ts';
import type { Entry } from '../journal/entry.ts';
import { logChanges } from './changes.ts';
import type { LocationRow } from './rows.ts';

/**
 * The whole location log, oldest first, each row once with its final decision. A row is held back only while it
 * or one before it is still a preview, so a journal of any length streams through.
 */
export async function* settledRows(entries: AsyncIterable<Entry>): AsyncGenerator<LocationRow> {
  let board: Board = EMPTY_BOARD;
  const waiting = new Map<string, LocationRow>();
  for await (const entry of entries) {
    const before = board;
    board = applyEntry(board, entry);
    if (board === before) continue;
    for (const row of logChanges(before, board, entry)?.locations ?? []) waiting.set(row.id, row);
    for (const row of waiting.values()) {
      if (row.decision === 'pending' && findCall(board, row.owner)?.preview === row.id) break;
      waiting.delete(row.id);
      yield row;
    }
  }
  yield* waiting.values();
}
