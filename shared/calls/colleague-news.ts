/** What in a colleague's account of a call is new here. Only that is journalled, so a repeat must never be news. */
import { addressAlone, plottableFix } from '../ali/record.ts';
import { type SharedCall, type SharedRebid, type SharedReport, vouches } from '../centre/shared-call.ts';
import type { Board } from './board.ts';
import { awaitsRecord, type Call, isHearsay, isLive, type Report } from './call.ts';
import { findShared, type Hearing, wasRetired } from './colleague-identity.ts';
import { samePosition } from './identity.ts';
import { isSamePhoneCall } from './pairing.ts';
import { reportInForce } from './present.ts';

const MAX_HOLDERS = 16;

/** The phone system's newest word on the caller stands, even where the caller was before, as in `locating.ts`. */
export function relocates(call: Call, report: SharedReport, tick: number): boolean {
  const { role, via, locates, record, digest, age } = report;
  if (!isHearsay(call) || role !== 'in-force' || via !== 'handover' || locates === undefined) return false;
  const standing = reportInForce(call);
  const placed = addressAlone(record) ?? plottableFix(record);
  return placed !== undefined && digest !== standing.digest && tick - age > standing.received.tick;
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

/** Only an onlooker needs more of them, and a call that every position holds has none. */
export function holdersAfter(call: Call, member: string, holds: boolean | undefined): Call['holders'] {
  const { holders = [] } = call;
  if (!isHearsay(call) || !isLive(call) || holders.includes(member) === Boolean(holds)) return call.holders;
  if (!holds) return holders.filter((each) => each !== member);
  return call.held || holders.length >= MAX_HOLDERS ? call.holders : [...holders, member];
}

/** An ALI or a phone system that told of a call will tell of its end. For onlookers it also ends when its last holder leaves. */
function endsHere(call: Call, { endedBy }: SharedCall, holders: Call['holders']): boolean {
  if (!isLive(call) || call.seenOn.length > 0) return false;
  if (endedBy === 'network') return true;
  if (!call.held) return !holders?.length;
  return endedBy === 'phone' && call.phone?.elsewhere === true && !call.taken;
}

/** By the ALI's clock. */
function lastPlaced(reports: readonly Pick<Report, 'record' | 'answers' | 'sentAt'>[]): number {
  const pushes = reports.filter(({ record, answers }) => answers === undefined && record.position);
  return Math.max(...pushes.map(({ sentAt }) => Date.parse(sentAt ?? '')));
}

/** What this workstation was told itself outweighs a colleague's word: a later push, or its own leg of a conference. */
function movesHere(call: Call, shared: SharedCall): boolean {
  const { phone, position } = shared;
  if (!isLive(call) || position === undefined || samePosition(position, call.position)) return false;
  if (call.unclaimed) return true;
  if (!shared.moved) return false;
  if (!phone) return !(lastPlaced(call.reports) > lastPlaced(shared.reports));
  return !call.held || !call.phone || call.phone.elsewhere === true || isSamePhoneCall(call.phone, phone);
}

export interface ColleagueNews {
  readonly call?: string;
  readonly shared: SharedCall;
}

/** Nothing, when the board knows it all, as it mostly does: the ALI pushes each call to every workstation. */
export function newsIn(board: Board, shared: SharedCall, hearing: Hearing): ColleagueNews | undefined {
  if (!shared.reports.some(({ role }) => role === 'in-force')) return undefined;
  const call = findShared(board, shared, hearing);
  if (!call) return shared.endedBy || wasRetired(board, shared) ? undefined : { shared };
  if (awaitsRecord(call)) return { call: call.key, shared };
  const reports = shared.reports.filter(
    (each) => isNewReport(call, each) || (shared.firstHand && relocates(call, each, hearing.tick)),
  );
  const rebids = shared.rebids.filter((each) => isNewRebid(call, each));
  const moved = movesHere(call, shared) || undefined;
  const holders = holdersAfter(call, hearing.member, shared.holds);
  const endedBy = endsHere(call, shared, holders) ? shared.endedBy : undefined;
  const vouched = call.stale && isLive(call) && isHearsay(call) && vouches(shared);
  return reports.length + rebids.length > 0 || moved || endedBy || vouched || holders !== call.holders
    ? { call: call.key, shared: { ...shared, reports, rebids, moved, endedBy } }
    : undefined;
}
