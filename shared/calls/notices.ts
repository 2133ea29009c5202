import { type AlertNews, idOf, momentOf, type Stamp, type UnreadableCause } from '../journal/entry.ts';
import type { Board } from './board.ts';
import type { Notice, Tally } from './call.ts';

const MAX_NOTICES = 100;

function withNotice(board: Board, notice: Notice): Board {
  return { ...board, notices: [...board.notices.slice(1 - MAX_NOTICES), notice] };
}

/** Both ALIs send each alert, and it shows once. */
export function raiseAlert(board: Board, { text, flaws }: AlertNews, stamp: Stamp): Board {
  if (board.notices.some((notice) => notice.kind === 'alert' && notice.text === text)) return board;
  return withNotice(board, { kind: 'alert', id: idOf(stamp), raised: momentOf(stamp), text, flaws });
}

type Counted = { readonly kind: 'unreadable'; readonly cause: UnreadableCause } | { readonly kind: Tally };

/** One notice counts all of a kind, so that a run of them cannot crowd out an alert. */
export function raiseCounted(board: Board, what: Counted, stamp: Stamp): Board {
  const raised = momentOf(stamp);
  const shown = board.notices.find((notice) => notice.kind === what.kind);
  if (!shown || shown.kind === 'alert')
    return withNotice(board, { ...what, id: idOf(stamp), raised, count: 1 });
  const counted: Notice = { ...what, id: shown.id, raised, count: shown.count + 1 };
  return { ...board, notices: board.notices.map((notice) => (notice === shown ? counted : notice)) };
}
