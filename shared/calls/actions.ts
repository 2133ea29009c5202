/** What people do to the board. The station checks each action before it journals it. */
import { type Action, type EntryOf, momentOf } from '../journal/entry.ts';
import { type Board, including, withCall } from './board.ts';
import { type Call, findCall } from './call.ts';
import { newQuery, startLookup, startRebid } from './queries.ts';

type CallAction = Extract<Action, { call: string }>;

function changeCall(call: Call, action: CallAction, entry: EntryOf<'action'>): Call {
  const done = { ...momentOf(entry), by: entry.by };
  switch (action.kind) {
    case 'rebid':
      return startRebid(call, newQuery(action, entry));
    case 'accept':
    case 'discard': {
      if (call.preview !== action.report) return call;
      const decision = action.kind === 'accept' ? 'accepted' : 'discarded';
      return {
        ...call,
        reports: call.reports.map((report) =>
          report.id === action.report ? { ...report, decision, decided: done } : report,
        ),
        inForce: action.kind === 'accept' ? action.report : call.inForce,
        preview: undefined,
      };
    }
    case 'take':
      return { ...call, held: true, taken: true, heldAt: including(call.heldAt ?? [], entry.by.position) };
    case 'end':
      return { ...call, ended: call.ended ?? { ...done, by: 'call-taker' } };
    case 'mark-handled': {
      const handledFirst = call.missed?.handled;
      const handled = { ...done, note: action.note };
      return { ...call, missed: { ...call.missed, handled, ...(handledFirst && { handledFirst }) } };
    }
    default:
      return call;
  }
}

export function applyAction(board: Board, entry: EntryOf<'action'>): Board {
  const { action } = entry;
  if (action.kind === 'dismiss')
    return { ...board, notices: board.notices.filter(({ id }) => id !== action.notice) };
  if (action.kind === 'look-up') {
    return startLookup(
      board,
      {
        number: action.number,
        reason: action.reason,
        ...(action.test && { test: true }),
        query: newQuery(action, entry),
      },
      entry,
    );
  }
  const call = findCall(board, action.call);
  if (!call) return board;
  const changed = changeCall(call, action, entry);
  const next = changed === call ? board : withCall(board, changed, entry);
  return action.kind === 'open' || action.kind === 'take' ? { ...next, onScreen: call.key } : next;
}
