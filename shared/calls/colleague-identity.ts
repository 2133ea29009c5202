/** Which call here a colleague speaks of. */
import { originOf, type SharedCall } from '../centre/shared-call.ts';
import type { Board } from './board.ts';
import { awaitsRecord, type Call, isLive } from './call.ts';
import { agree, COPY_WINDOW, hasContent, identityOf, isAsReal, samePosition } from './identity.ts';
import { isSamePhoneCall, telling } from './pairing.ts';
import { ENDED_CALL_LIFE } from './timers.ts';

/** The `member` that spoke, and the `workstation` that heard it at its own `tick`. */
export interface Hearing {
  readonly member: string;
  readonly workstation: string;
  readonly tick: number;
}

/** The rules by which two ALIs' records are one call (`identity.ts`). In doubt they are two, and both are listed. */
function isSameCall(call: Call, shared: SharedCall, tick: number): boolean {
  if (call.callbackNumber !== shared.callbackNumber) return false;
  const copied = shared.reports.some(({ digest }) => hasContent(call, digest));
  const identity = identityOf(call);
  if (identity !== undefined && shared.answeredAt !== undefined) {
    const sameId = shared.callIds.some((id) => call.callIds.includes(id));
    const samePlace = call.esrd === shared.esrd && samePosition(call.position, shared.position);
    return identity === identityOf(shared) && (copied || sameId || samePlace);
  }
  const together = Math.abs(tick - call.opened.tick - shared.age) <= COPY_WINDOW;
  if (!call.phone || !shared.phone) return copied && together;
  return isSamePhoneCall(call.phone, shared.phone) && (together || (isLive(call) && !shared.endedBy));
}

/** The phone system has brought the caller here, and no ALI has said where they are. */
function awaits(call: Call, shared: SharedCall): boolean {
  const number = telling(call.callbackNumber);
  if (!awaitsRecord(call) || !isLive(call) || shared.endedBy || shared.stale) return false;
  return number !== undefined && number === telling(shared.callbackNumber) && agree(call.esrd, shared.esrd);
}

export function findShared(
  board: Board,
  shared: SharedCall,
  { workstation, tick }: Hearing,
): Call | undefined {
  const inForce = shared.reports.find(({ role }) => role === 'in-force');
  if (!inForce) return undefined;
  const find = (fits: (call: Call) => boolean): Call | undefined =>
    board.calls.findLast((call) => fits(call) && !call.missed && isAsReal(call, inForce.record));
  return (
    find((call) => originOf(call, workstation) === shared.origin) ??
    find(({ rebids }) => rebids.some(({ id }) => shared.rebids.some((each) => each.id === id))) ??
    find((call) => isSameCall(call, shared, tick)) ??
    find((call) => awaits(call, shared))
  );
}

/** It has left the board, and the colleague missed its end. With no answer time, only its age tells it from a redial. */
export function wasRetired({ retired }: Board, shared: SharedCall): boolean {
  const identity = identityOf(shared);
  if (identity !== undefined) return retired.includes(identity);
  const old = shared.age >= ENDED_CALL_LIFE && !shared.moved;
  return old && shared.reports.some(({ digest }) => retired.includes(digest));
}
