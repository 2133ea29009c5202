/** Which position has a call when the phone system, and not the ALI, knows it (BID-0013 section 9). */
import type { Stamp } from '../journal/entry.ts';
import { type Board, including, withCall } from './board.ts';
import { awaitsRecord, type Call, findCall, isLive, type Report } from './call.ts';
import { samePosition, showsAt } from './identity.ts';
import { CLAIM_TIME, findAnnounced, findMispaired, namesLine } from './pairing.ts';

/** Gives the call to a position. It takes that position's screen, and leaves any other's. */
export function assign(board: Board, call: Call, position: string, stamp: Stamp): Board {
  const held = call.taken ?? showsAt(board.seat, position);
  const left = call.held && call.position !== undefined && !samePosition(call.position, position);
  const past = left && { heldAt: including(call.heldAt ?? [], call.position) };
  const next = withCall(board, { ...call, ...past, position, held, unclaimed: undefined }, stamp);
  if (held) return { ...next, onScreen: call.key };
  if (board.onScreen !== call.key) return next;
  const ours = next.calls.filter((each) => each.held && isLive(each));
  return { ...next, onScreen: (ours.findLast(({ unclaimed }) => !unclaimed) ?? ours.at(-1))?.key };
}

/** Places a call that `report` has just opened. Nothing, when the record's own position stands. */
export function placeByPhone(board: Board, opened: Call, report: Report, stamp: Stamp): Board | undefined {
  const call: Call = { ...opened, pushedTo: opened.position };
  const announced = isLive(call) ? findAnnounced(board, report) : undefined;
  if (announced) {
    const { key, opened, position, held, taken, phone, locates } = announced;
    const callbackNumber = call.callbackNumber ?? announced.callbackNumber;
    const next = withCall(
      board,
      { ...call, key, opened, position, held, taken, phone, callbackNumber, ...(locates && { locates }) },
      stamp,
    );
    // An unassigned call may have had the screen while this one had no location to show.
    const shown = findCall(board, board.onScreen);
    return held && shown?.unclaimed && !shown.taken ? { ...next, onScreen: key } : next;
  }
  const mispaired = isLive(call) ? findMispaired(board, report) : undefined;
  if (mispaired?.position) {
    const { phone, position } = mispaired;
    const ended = { ...report.received, by: 'phone' } as const;
    const freed = withCall(board, { ...mispaired, phone: undefined, ended }, stamp);
    return assign(freed, { ...call, phone }, position, stamp);
  }
  if (!namesLine(board.seat, report)) return undefined;
  const held = [board.seat.position, ...board.seat.alsoShow].includes('*');
  const unclaimed = { kind: 'waiting', until: stamp.tick + CLAIM_TIME } as const;
  const next = withCall(board, { ...call, position: undefined, held, unclaimed }, stamp);
  return held && call.ended?.by !== 'age' ? { ...next, onScreen: call.key } : next;
}

export function claimDeadline({ unclaimed }: Call): number {
  return unclaimed?.kind === 'waiting' ? unclaimed.until : Number.POSITIVE_INFINITY;
}

/** It may be anyone's call, so it never hides the location of a caller who is known to be on the line here. */
function yieldsTo(shown: Call | undefined, call: Call): boolean {
  if (call.held || call.ended?.by === 'age') return true;
  if (!shown || !isLive(shown) || !shown.held) return false;
  return !isLive(call) || ((shown.taken ?? !shown.unclaimed) && !awaitsRecord(shown));
}

/** A record that nothing claimed in time becomes every position's. */
export function showUnclaimed(before: Board, stamp: Stamp): Board {
  return before.calls
    .filter((call) => stamp.tick >= claimDeadline(call))
    .reduce((board, call) => {
      const next = withCall(board, { ...call, held: true, unclaimed: { kind: 'unassigned' } }, stamp);
      return yieldsTo(findCall(board, board.onScreen), call) ? next : { ...next, onScreen: call.key };
    }, before);
}
