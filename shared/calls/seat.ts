/** What becomes of the live calls when the workstation starts under another position. */
import type { EntryOf } from '../journal/entry.ts';
import { type Board, revise } from './board.ts';
import { type Call, isLive } from './call.ts';
import { showsAt } from './identity.ts';

export function reseat(board: Board, entry: EntryOf<'started'>): Board {
  const { seat } = entry;
  const calls = revise(board.calls, entry, (call) => {
    const held = call.taken ?? showsAt(seat, call.position);
    return isLive(call) && held !== call.held ? { ...call, held } : call;
  });
  if (calls === board.calls) return { ...board, seat };
  const ours = calls.filter((call) => call.held && isLive(call));
  const shown: Call | undefined = ours.find(({ key }) => key === board.onScreen) ?? ours.at(-1);
  return { ...board, seat, calls, onScreen: shown?.key ?? board.onScreen };
}
