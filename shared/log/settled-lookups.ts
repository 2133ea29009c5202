import { type Board, EMPTY_BOARD } from '../calls/board.ts';
import type { Lookup } from '../calls/call.ts';
import type { Entry } from '../journal/entry.ts';
import { takeEntry } from './take-entry.ts';

/** Every Reverse ALI, oldest first, in its final state. An answer may come for as long as a lookup is on the board. */
export async function* settledLookups(
  entries: AsyncIterable<Entry>,
  onSkipped?: (entry: Entry, defect: unknown) => void,
): AsyncGenerator<Lookup> {
  let board: Board = EMPTY_BOARD;
  for await (const entry of entries) {
    const { lookups } = board;
    const taken = takeEntry(board, entry);
    if (taken.defects.length > 0) onSkipped?.(entry, taken.defects[0]);
    board = taken.board;
    if (board.lookups === lookups) continue;
    yield* lookups.filter(({ key }) => !board.lookups.some((kept) => kept.key === key));
  }
  yield* board.lookups;
}
