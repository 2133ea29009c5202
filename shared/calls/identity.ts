/**
 * Which call a pushed record belongs to.
 *
 * Both ALIs push everything, each may resend, and the two links race. Message IDs mean nothing across links, and
 * Bell's CallId looks derived from the number and line, so a caller who tries again may bring the same one.
 * The answer time is what tells two calls apart. Where it is missing, timing has to.
 */
import type { AliRecord } from '../ali/record.ts';
import type { Seat } from '../journal/entry.ts';
import { MINUTE, SECOND } from '../time.ts';
import type { Board } from './board.ts';
import { awaitsRecord, type Call } from './call.ts';
import { isSimulated } from './present.ts';

/** The other ALI's copy, and a resend, come within this time. Later, it is the caller trying again. */
export const COPY_WINDOW = 10 * SECOND;

/** Phase II can follow a hang-up by as long as the carrier takes to find the handset. */
const LATE_FIX_WINDOW = 2 * MINUTE;

/** A record as it arrives. */
export interface Arrival {
  readonly record: AliRecord;
  readonly digest: number;
  readonly sentAt?: string;
  readonly connection: string;
  readonly tick: number;
}

/** Two 32-bit multiplicative hashes, joined into the 53 bits that a number holds exactly. */
function fingerprint(value: unknown): number {
  const text = JSON.stringify(value);
  let low = 0x811c9dc5;
  let high = text.length;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ code, 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** Positions compare as numbers, so `017` is `17`. */
export function plainPosition(position: string | undefined): string | undefined {
  return position?.replace(/^0+(?=\d+$)/, '').toUpperCase();
}

export function samePosition(a: string | undefined, b: string | undefined): boolean {
  return plainPosition(a) === plainPosition(b);
}

/** A call with no position shows everywhere, since nobody else is known to have it. */
export function showsAt({ position: own, alsoShow }: Seat, position: string | undefined): boolean {
  return (
    position === undefined || [own, ...alsoShow].some((each) => each === '*' || samePosition(each, position))
  );
}

/** One instant may be written in more than one way. */
function instant(time: string | undefined): string | number | undefined {
  return (time && Date.parse(time)) || time;
}

/** The record's content, leaving aside what differs between two ALIs' copies of it. */
export function digestOf({
  callId,
  retrievedAt,
  position,
  answeredAt,
  otherFields,
  ...content
}: AliRecord): number {
  const others = otherFields.map(({ path, value }) => `${path.toLowerCase()}=${value}`).sort();
  return fingerprint([content, plainPosition(position), instant(answeredAt), others]);
}

type Identity = Pick<AliRecord, 'callbackNumber' | 'answeredAt'>;

/** Nothing for a call with no answer time, which cannot be told from the same caller's next one. */
export function identityOf({ callbackNumber, answeredAt }: Identity): number | undefined {
  return answeredAt === undefined ? undefined : fingerprint([callbackNumber, instant(answeredAt)]);
}

export function hasContent(call: Call, digest: number): boolean {
  return call.reports.some((report) => report.digest === digest);
}

/** False only when both are known, and differ. */
export function agree<Value>(a: Value | undefined, b: Value | undefined): boolean {
  return a === undefined || b === undefined || a === b;
}

/** A test call may use a real customer's number, and must never be taken for that customer's call. */
export function isAsReal(call: Call, record: AliRecord): boolean {
  return isSimulated(call) === (record.simulated === true);
}

function namesCall(call: Call, record: AliRecord): boolean {
  if (!isAsReal(call, record)) return false;
  if (awaitsRecord(call) || !agree(call.callbackNumber, record.callbackNumber)) return false;
  if (record.callId !== undefined && call.callIds.includes(record.callId)) return true;
  return (
    call.callbackNumber === record.callbackNumber &&
    call.esrd === record.esrd &&
    samePosition(call.pushedTo ?? call.position, record.position)
  );
}

/** With no answer time to go by, could this still be that call, and not the same caller's next one? */
function fitsInTime(call: Call, { record, digest, sentAt, connection, tick }: Arrival): boolean {
  // A resend keeps its timestamp, however late it comes.
  if (sentAt && call.reports.some((each) => each.digest === digest && each.sentAt === sentAt)) return true;
  const sinceEnd = tick - (call.ended?.tick ?? tick);
  if (record.phase2 && record.answeredAt === undefined) return sinceEnd <= LATE_FIX_WINDOW;
  if (call.endedOn.includes(connection) || sinceEnd > COPY_WINDOW) return false;
  const sentAgain = call.seenOn.includes(connection) && hasContent(call, digest);
  return !sentAgain || tick - call.opened.tick <= COPY_WINDOW;
}

function findAnswered({ calls }: Board, arrival: Arrival): Call | undefined {
  const named = calls.filter((call) => !call.missed && namesCall(call, arrival.record));
  const answered = instant(arrival.record.answeredAt);
  const exact =
    answered === undefined ? undefined : named.findLast((call) => instant(call.answeredAt) === answered);
  if (exact) return exact;
  const likely = named.filter(
    (call) => agree(instant(call.answeredAt), answered) && fitsInTime(call, arrival),
  );
  const sameId = likely.filter(({ callIds }) => callIds.some((id) => id === arrival.record.callId));
  const best = sameId.length > 0 ? sameId : likely;
  return best.findLast((call) => hasContent(call, arrival.digest)) ?? best.at(-1);
}

/** The same attempt: a copy of its record, or the Phase II that follows it. */
function isSameAttempt(call: Call, { record, digest, tick }: Arrival): boolean {
  if (!call.missed || !namesCall(call, record)) return false;
  const copied = call.reports.find((report) => report.digest === digest);
  if (copied) return tick - copied.received.tick <= COPY_WINDOW;
  const sameWait = agree(call.missed.waitedSeconds, record.missed?.waitedSeconds);
  return record.phase2 !== undefined && sameWait && tick - call.opened.tick <= LATE_FIX_WINDOW;
}

function findMissed({ calls, missed }: Board, arrival: Arrival): Call | undefined {
  const matches = (call: Call): boolean => isSameAttempt(call, arrival);
  return missed.findLast(matches) ?? calls.findLast(matches);
}

export function findOwner(board: Board, arrival: Arrival): Call | undefined {
  const { missed, position, answeredAt } = arrival.record;
  if (missed) return findMissed(board, arrival);
  const neverAnswered = position === undefined && answeredAt === undefined;
  return findAnswered(board, arrival) ?? (neverAnswered ? findMissed(board, arrival) : undefined);
}
