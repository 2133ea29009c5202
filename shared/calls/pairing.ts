/**
 * Which ALI record a call from the phone system belongs with (BID-0013 section 9).
 *
 * Either may come first. A line is used again and a caller may call again, so each is paired once, only while it is
 * live, and never when anything that both know differs.
 */
import type { AliRecord } from '../ali/record.ts';
import { numericKey } from '../ali/telephone.ts';
import type { Announcement, Seat } from '../journal/entry.ts';
import { MINUTE, SECOND } from '../time.ts';
import { awaitsRecord, type Call, isHearsay, isLive, type Report, type VisibleBoard } from './call.ts';
import { agree, COPY_WINDOW, plainPosition, samePosition } from './identity.ts';
import { isSimulated } from './present.ts';

/** How long a record on a line waits for the phone system before it shows at every position. */
export const CLAIM_TIME = 3 * SECOND;

/** Past this, a line alone is not proof enough: it may carry a new call, and the last one's end was lost. */
const PAIRING_WINDOW = 2 * MINUTE;

/** Behind a PBX, a push's CallTakerPosition names a line. An answer's only mirrors whoever asked. */
export function namesLine({ lines }: Seat, { record, answers }: Report): boolean {
  return lines !== undefined && answers === undefined && record.position !== undefined && !record.missed;
}

/** The phone system's name for the record's line (section 9.1.1). */
export function lineOf(seat: Seat, report: Report): string | undefined {
  if (!namesLine(seat, report)) return undefined;
  const { clli, psapId, position } = report.record;
  return seat.lines?.find(
    (each) =>
      samePosition(each.clli, clli) &&
      samePosition(each.psapId, psapId) &&
      samePosition(each.callTakerPosition, position),
  )?.line;
}

/** A line that `lines` does not list says nothing either way. */
export function listedLine({ lines }: Seat, line: string | undefined): string | undefined {
  return lines?.some((each) => samePosition(each.line, line)) ? plainPosition(line) : undefined;
}

/** Many callers share the numbers that stand for an ANI failure or an anonymous call (table 11). */
export function telling(number: string | undefined): string | undefined {
  const digits = numericKey(number)?.replace(/^1(?=\d{10}$)/, '');
  return digits === undefined || /^(0+|\d{3}911\d{4})$/.test(digits) ? undefined : digits;
}

/** Some trunks give the phone system the ESRD in place of a wireless caller's number. */
function callerOf({ number }: Announcement, { esrd, callingPartyNumber }: AliRecord): string | undefined {
  return [esrd, callingPartyNumber].map(telling).includes(telling(number)) ? undefined : telling(number);
}

/** False when the record that answers a query for this call names some other caller. */
export function mayAnswer(phone: Announcement, record: AliRecord): boolean {
  return agree(callerOf(phone, record), telling(record.callbackNumber));
}

/** An ESRD alone pairs nothing, since everyone who calls through one tower shares it. */
export function fits(seat: Seat, phone: Announcement, report: Report): boolean {
  const { record } = report;
  // The phone system announces real callers, and a test call may share a line or a number with one.
  if (record.simulated) return false;
  const line = listedLine(seat, phone.line);
  const recordLine = plainPosition(lineOf(seat, report));
  const number = telling(record.callbackNumber);
  const sameNumber = number !== undefined && number === telling(phone.number);
  if (record.missed || !agree(line, recordLine) || !agree(telling(phone.esrd), telling(record.esrd)))
    return false;
  if (sameNumber) return true;
  if (!agree(callerOf(phone, record), number)) return false;
  if (seat.lines) return line !== undefined && line === recordLine;
  return report.answers === undefined && samePosition(phone.position, record.position);
}

/** As two workstations were told of it. A phone system may number each position's calls apart, so the ID is not enough. */
export function isSamePhoneCall(a: Announcement, b: Announcement): boolean {
  if (a.id !== b.id || a.number !== b.number) return false;
  const sameLocation = a.location !== undefined && JSON.stringify(a.location) === JSON.stringify(b.location);
  return telling(a.number) !== undefined || sameLocation || samePosition(a.position, b.position);
}

export function fitsCall(seat: Seat, phone: Announcement, { reports: [first] }: Call): boolean {
  return first !== undefined && !first.standIn && fits(seat, phone, first);
}

/** A caller may wait in the PBX's queue for any time. With no gap in the links, the call's end would have come. */
function isStillWaiting(call: Call, phone: Announcement, tick: number): boolean {
  const number = telling(phone.number);
  const sameCaller = number !== undefined && number === telling(call.callbackNumber);
  return tick - call.opened.tick <= PAIRING_WINDOW || (sameCaller && !call.stale);
}

/** Its record joined an old announcement a moment before its own came. The old announcement's end was lost. */
function joinedByMistake({ phone, reports: [first] }: Call, { id }: Announcement, tick: number): boolean {
  if (!phone || !first || phone.id === id) return false;
  return first.received.tick - phone.tick > COPY_WINDOW && tick - first.received.tick <= CLAIM_TIME;
}

/** The call that an announcement claims. Only the last that fits can be it: an earlier one has been superseded. */
export function findUnclaimed(
  { calls, seat }: VisibleBoard,
  phone: Announcement,
  tick: number,
): Call | undefined {
  const line = listedLine(seat, phone.line);
  const onLine = ({ reports: [first] }: Call): boolean =>
    line !== undefined && first !== undefined && plainPosition(lineOf(seat, first)) === line;
  const last = calls
    .filter((call) => !isSimulated(call) && (onLine(call) || fitsCall(seat, phone, call)))
    // Racing links can put a later call on the board first.
    .sort((a, b) => Date.parse(a.answeredAt ?? '') - Date.parse(b.answeredAt ?? '') || 0)
    .at(-1);
  if (!last || !isLive(last) || !fitsCall(seat, phone, last)) return undefined;
  const free =
    last.phone && !last.phone.elsewhere
      ? joinedByMistake(last, phone, tick)
      : isStillWaiting(last, phone, tick) && !(isHearsay(last) && last.stale);
  return free ? last : undefined;
}

/** The announced call that a new call's first record joins. */
export function findAnnounced({ calls, seat }: VisibleBoard, report: Report): Call | undefined {
  return calls.findLast(
    (call) =>
      call.phone !== undefined &&
      awaitsRecord(call) &&
      isLive(call) &&
      report.received.tick - call.opened.tick <= PAIRING_WINDOW &&
      fits(seat, call.phone, report),
  );
}

/** The announced call that a pushed record joins when all that it has so far came in answer to a request. */
export function findLocated({ calls, seat }: VisibleBoard, report: Report): Call | undefined {
  return calls.findLast(
    (call) =>
      call.phone !== undefined &&
      isLive(call) &&
      call.reports.every(({ via }) => via) &&
      (report.via !== undefined || report.received.tick - call.opened.tick <= PAIRING_WINDOW) &&
      fits(seat, call.phone, report),
  );
}

/** An old record that an announcement claimed a moment before its own record came. The old call's end was lost. */
export function findMispaired({ calls, seat }: VisibleBoard, report: Report): Call | undefined {
  return calls.findLast(
    (call) =>
      call.phone !== undefined &&
      isLive(call) &&
      call.phone.tick - call.opened.tick > COPY_WINDOW &&
      report.received.tick - call.phone.tick <= CLAIM_TIME &&
      fits(seat, call.phone, report),
  );
}
