/**
 * Which call the CAD feed speaks of, and what is news about it. It follows one call: the last of this position's own
 * to be on screen. So a reader may take each line as the whole truth, and looking at any other call sends nothing.
 */
import { type Call, findCall, isLive, type VisibleBoard } from '../../../shared/calls/call.ts';
import { type CadLine, type CallLine, IDLE, lineOf } from './lines.ts';

/** Every position holds a record that the phone system has not claimed, and it may be anyone's until it is taken. */
function isOurs({ held, unclaimed, taken }: Call): boolean {
  return held && (taken ?? !unclaimed);
}

/** At a start the screen may be on some other call, and then the position's newest stands if it is live. */
export function firstLine(board: VisibleBoard): CallLine | undefined {
  const call = [findCall(board, board.onScreen), board.calls.findLast(isOurs)].find(
    (each) => each && isOurs(each) && isLive(each),
  );
  return call && lineOf(call);
}

function newsOf(call: Call | undefined, last: CallLine): CallLine | undefined {
  if (last.type === 'moved') return undefined;
  const wasLive = last.type !== 'ended';
  if (!call) return wasLive ? { ...last, type: 'ended' } : undefined;
  // The record that moved it is another position's, so its location is not passed on.
  if (!call.held) return wasLive ? { ...last, type: 'moved', position: call.position ?? null } : undefined;
  const unchanged = call.inForce === last.id;
  if (isLive(call)) return unchanged ? undefined : lineOf(call);
  return unchanged && !wasLive ? undefined : { ...lineOf(call), type: 'ended' };
}

/** The lines that turn the feed to the call on screen, if it should turn. */
function turnTo(shown: Call | undefined, before: VisibleBoard, last: CallLine | undefined): CallLine[] {
  if (!shown || !isOurs(shown) || (shown.key === last?.owner && last.type !== 'moved')) return [];
  if (isLive(shown)) return [lineOf(shown)];
  // A call whose end overtook it arrives already over, and still takes the last caller's place.
  return findCall(before, shown.key) ? [] : [lineOf(shown), { ...lineOf(shown), type: 'ended' }];
}

/** The lines that a change of the board calls for, given the `last` that was sent. */
export function nextLines(before: VisibleBoard, board: VisibleBoard, last: CallLine | undefined): CallLine[] {
  const news = last && newsOf(findCall(board, last.owner ?? undefined), last);
  return [...(news ? [news] : []), ...turnTo(findCall(board, board.onScreen), before, last)];
}

/** What a new reader is told. A call that is over or gone is none of its business. */
export function stateAfter(last: CallLine | undefined): CadLine {
  return last?.type === 'location' || last?.type === 'no-location' ? last : IDLE;
}
