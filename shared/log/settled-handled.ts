import { type Board, EMPTY_BOARD } from '../calls/board.ts';
import { type Call, findCall } from '../calls/call.ts';
import type { Entry } from '../journal/entry.ts';
import { takeEntry } from './take-entry.ts';

/** Every handled missed call, in the order of handling, in its final state. It may change while it is on the board. */
export async function* settledHandled(
  entries: AsyncIterable<Entry>,
  onSkipped?: (entry: Entry, defect: unknown) => void,
): AsyncGenerator<Call> {
  let board: Board = EMPTY_BOARD;
  const waiting = new Map<string, Call>();
  for await (const entry of entries) {
    const taken = takeEntry(board, entry);
    if (taken.defects.length > 0) onSkipped?.(entry, taken.defects[0]);
    board = taken.board;
    for (const call of taken.changes?.calls ?? []) if (call.missed?.handled) waiting.set(call.key, call);
    for (const call of waiting.values()) {
      if (findCall(board, call.key)) break;
      waiting.delete(call.key);
      yield call;
    }
  }
  yield* waiting.values();
}
