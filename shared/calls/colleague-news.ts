/** Which call here a colleague speaks of, and what in their account is new. Only that is journalled. */
import { originOf, type SharedCall, type SharedRebid, type SharedReport } from '../centre/shared-call.ts';
import type { Board } from './board.ts';
import { awaitsRecord, type Call, isLive, type Report } from './call.ts';
import { agree, COPY_WINDOW, hasContent, identityOf, isAsReal, samePosition } from './identity.ts';
import { isSamePhoneCall, telling } from './pairing.ts';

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

function findShared(
  calls: readonly Call[],
  shared: SharedCall,
  workstation: string,
  tick: number,
): Call | undefined {
  return (
    calls.findLast((call) => originOf(call, workstation) === shared.origin) ??
    calls.findLast(({ rebids }) => rebids.some(({ id }) => shared.rebids.some((each) => each.id === id))) ??
    calls.findLast((call) => isSameCall(call, shared, tick)) ??
    calls.findLast((call) => awaits(call, shared))
  );
}

/** A rebid may bring the very same fix again, so an answer is a copy only within its own rebid. */
export function findCopy({ reports }: Call, { digest, answers }: SharedReport): Report | undefined {
  return reports.find(
    (each) => each.digest === digest && (answers === undefined || each.answers === answers),
  );
}

/** A decision that was made here stands. */
function isNewReport(call: Call, report: SharedReport): boolean {
  const copy = findCopy(call, report);
  return (
    !copy || (copy.decision === 'pending' && report.decided !== undefined && report.decided.by !== 'station')
  );
}

/** Anyone may have had the answer, but only the workstation that asked knows that none is coming. */
function isNewRebid({ rebids }: Call, { id, state, elsewhere }: SharedRebid): boolean {
  const known = rebids.find((each) => each.id === id);
  if (!known) return true;
  if (known.state === state || known.state === 'answered' || state === 'waiting') return false;
  return state === 'answered' || !elsewhere;
}

/** An ALI or a phone system that told of a call will tell of its end. And a colleague who leaves a call ends it only for onlookers. */
function endsHere(call: Call, { endedBy }: SharedCall): boolean {
  if (!isLive(call) || call.seenOn.length > 0) return false;
  if (endedBy === 'network' || !call.held) return true;
  return endedBy === 'phone' && call.phone?.elsewhere === true && !call.taken;
}

export interface ColleagueNews {
  readonly call?: string;
  readonly shared: SharedCall;
}

/** Nothing, when the board knows it all, as it mostly does: the ALI pushes each call to every workstation. */
export function newsIn(
  board: Board,
  shared: SharedCall,
  workstation: string,
  tick: number,
): ColleagueNews | undefined {
  const inForce = shared.reports.find(({ role }) => role === 'in-force');
  if (!inForce) return undefined;
  const alike = board.calls.filter((call) => !call.missed && isAsReal(call, inForce.record));
  const call = findShared(alike, shared, workstation, tick);
  if (!call) {
    const identity = identityOf(shared);
    const over = shared.endedBy || (identity !== undefined && board.retired.includes(identity));
    return over ? undefined : { shared };
  }
  if (awaitsRecord(call)) return { call: call.key, shared };
  const reports = shared.reports.filter((each) => isNewReport(call, each));
  const rebids = shared.rebids.filter((each) => isNewRebid(call, each));
  const placed = shared.position !== undefined && !samePosition(shared.position, call.position);
  const moved = isLive(call) && placed && (shared.moved || call.unclaimed) ? true : undefined;
  const endedBy = endsHere(call, shared) ? shared.endedBy : undefined;
  return reports.length + rebids.length > 0 || moved || endedBy
    ? { call: call.key, shared: { ...shared, reports, rebids, moved, endedBy } }
    : undefined;
}
