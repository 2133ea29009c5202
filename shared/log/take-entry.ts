import type { Board } from '../calls/board.ts';
import { type Folded, foldEntry } from '../calls/fold.ts';
import { raiseCounted } from '../calls/notices.ts';
import type { Entry } from '../journal/entry.ts';
import { logChanges } from './changes.ts';
import type { LogChanges } from './rows.ts';

export interface Taken extends Folded {
  readonly changes?: LogChanges;
}

/** All that an entry does to the board and the log, live or in replay. A row that throws costs the board nothing. */
export function takeEntry(before: Board, entry: Entry): Taken {
  const { board, defects } = foldEntry(before, entry);
  try {
    return { board, defects, changes: logChanges(before, board, entry) };
  } catch (error) {
    const told = defects.length > 0 ? board : raiseCounted(board, { kind: 'skipped' }, entry);
    return { board: told, defects: [...defects, error] };
  }
}
