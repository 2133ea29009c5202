import { type AlertNews, idOf, momentOf, type Stamp, type UnreadableCause } from '../journal/entry.ts';
import type { Board } from './board.ts';
import type { Notice } from './call.ts';

const MAX_NOTICES = 100;

function withNotice(board: Board, notice: Notice): Board {
  return { ...board, notices: [...board.notices.slice(1 - MAX_NOTICES), notice] };
}

/** Both ALIs send each alert, and it shows once. */
export function raiseAlert(board: Board, { text, flaws }: AlertNews, stamp: Stamp): Board {
  if (board.notices.some((notice) => notice.kind === 'alert' && notice.text === text)) return board;
  return withNotice(board, { kind: 'alert', id: idOf(stamp), raised: momentOf(stamp), text, flaws });
}

/** One notice counts them all, so that a run of bad messages cannot crowd out an alert. */
export function raiseUnreadable(board: Board, cause: UnreadableCause, stamp: Stamp): Board {
  const raised = momentOf(stamp);
  const shown = board.notices.find((notice) => notice.kind === 'unreadable');
  if (!shown) return withNotice(board, { kind: 'unreadable', id: idOf(stamp), raised, cause, count: 1 });
  return {
    ...board,
    notices: board.notices.map((notice) =>
      notice === shown ? { ...shown, raised, cause, count: shown.count + 1 } : notice,
    ),
  };
}
