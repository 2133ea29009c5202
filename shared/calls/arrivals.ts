/** Routes each record to the lookup, rebid or call that it belongs to, or opens a call for it. */
import { locationKind } from '../ali/record.ts';
import { isTestId } from '../ali/request.ts';
import { type EntryOf, momentOf, type RecordNews } from '../journal/entry.ts';
import { placeByPhone } from './assignment.ts';
import { type Board, including, withCall } from './board.ts';
import { type Call, findCall, isLive, type Report } from './call.ts';
import { endedEarly } from './endings.ts';
import { missedOf } from './handled-elsewhere.ts';
import { agree, findOwner, hasContent, identityOf, isAsReal, samePosition, showsAt } from './identity.ts';
import { withKnownService } from './known-wireless.ts';
import { answerLocate, findLocate } from './locating.ts';
import { findAnnounced, findLocated, mayAnswer } from './pairing.ts';
import { answerLookup, answerRebid, findLookup, findRebidCall } from './queries.ts';
import { newReport, timerAfter, withReport } from './reports.ts';
import { viaOf } from './source.ts';

type Received = EntryOf<'received'>;

/** An answer that fits no call is listed, but it is no new call, so it must not hide a caller who is on the line. */
function mayTakeScreen(board: Board, { answers }: Report): boolean {
  const shown = findCall(board, board.onScreen);
  return answers === undefined || !shown || !isLive(shown);
}

/** An answer mirrors the position of whoever asked, so only a push moves a call, and only the latest push. */
function moves(call: Call, { answers, record: { position }, sentAt }: Report): boolean {
  if (!isLive(call) || answers !== undefined) return false;
  if (position === undefined || samePosition(position, call.pushedTo ?? call.position)) return false;
  const isLater = (each: Report): boolean =>
    each.answers === undefined &&
    each.record.position !== undefined &&
    Date.parse(each.sentAt ?? '') > Date.parse(sentAt ?? '');
  return !call.reports.some(isLater);
}

function openCall(board: Board, report: Report, entry: Received): Board {
  const { record } = report;
  const identity = identityOf(record);
  const retired = identity !== undefined && board.retired.includes(identity);
  if (retired && board.retired.includes(report.digest)) return board;
  const endedOn = endedEarly(board, report, entry);
  const endedBy = retired ? 'age' : endedOn.length > 0 ? 'network' : undefined;
  const call: Call = {
    key: report.id,
    revision: entry.seq,
    opened: report.received,
    callIds: including([], record.callId),
    callbackNumber: record.callbackNumber,
    esrd: record.esrd,
    position: record.position,
    answeredAt: record.answeredAt,
    held: !record.missed && showsAt(board.seat, record.position),
    reports: [report],
    inForce: report.id,
    timer: timerAfter({ kind: 'unstarted' }, report),
    rebids: [],
    ended: endedBy && { ...momentOf(entry), by: endedBy },
    stale: false,
    missed: missedOf(board, report),
    seenOn: [entry.connection],
    endedOn,
  };
  const placed = placeByPhone(board, call, report, entry);
  if (placed) return placed;
  const shown = call.held && !retired && mayTakeScreen(board, report);
  return { ...withCall(board, call, entry), onScreen: shown ? call.key : board.onScreen };
}

function updateCall(board: Board, known: Call, report: Report, entry: Received): Board {
  const { record } = report;
  const seenOn = including(known.seenOn, entry.connection);
  const callIds = including(known.callIds, record.callId);
  if (hasContent(known, report.digest)) {
    // A duplicate changes nothing that shows. It only teaches which CallId and link will end this call.
    return seenOn === known.seenOn && callIds === known.callIds
      ? board
      : withCall(board, { ...known, seenOn, callIds }, entry);
  }
  // Behind a PBX a push names a line, which says nothing of who has the call.
  const moved = !board.seat.lines && moves(known, report);
  const call: Call = {
    ...withReport(known, report),
    seenOn,
    callIds,
    callbackNumber: known.callbackNumber ?? record.callbackNumber,
    esrd: known.esrd ?? record.esrd,
    answeredAt: known.answeredAt ?? record.answeredAt,
    position: moved ? record.position : known.position,
    pushedTo: moved ? undefined : known.pushedTo,
    held: moved ? showsAt(board.seat, record.position) : known.held,
    taken: moved ? undefined : known.taken,
  };
  return { ...withCall(board, call, entry), onScreen: call.held && !known.held ? call.key : board.onScreen };
}

/** Nothing, when the answer is to no request of ours and has to be placed as a pushed record is. */
function receiveAnswer(board: Board, requestId: string, report: Report, entry: Received): Board | undefined {
  const { record } = report;
  const lookup = findLookup(board, requestId);
  if (lookup) return answerLookup(board, lookup, report, entry);
  if (isTestId(requestId)) return board;
  const handed = report.via === 'handover';
  const asked = findLocate(board, requestId);
  if (asked && record.simulated) return board;
  if (asked && (handed || !asked.call.phone || mayAnswer(asked.call.phone, record)))
    return answerLocate(board, asked, report, entry);
  const call = findRebidCall(board, requestId);
  // A rebid goes out on every link, so a simulated ALI may be asked about a real call.
  if (call && record.simulated && locationKind(record) && !isAsReal(call, record)) return board;
  // Whatever its ID says, a record of another number must never pass for this caller's location.
  const byKey = report.via === 'query' && call?.phone?.number && mayAnswer(call.phone, record);
  if (call && (handed || byKey || agree(call.callbackNumber, record.callbackNumber)))
    return answerRebid(board, call, report, entry);
  // A handed-over location names no caller, so without its call it is nobody's.
  if (handed || !locationKind(record)) return board;
  const ofCall = record.service === 'wireless' || record.answeredAt !== undefined || record.missed;
  return ofCall ? undefined : answerLookup(board, undefined, report, entry);
}

export function receiveRecord(board: Board, news: RecordNews, entry: Received): Board {
  const via = viaOf(board.links.find(({ link }) => link === entry.link));
  const report = withKnownService(board, { ...newReport(news, entry), ...(via && { via }) });
  const answered = news.answers === undefined ? undefined : receiveAnswer(board, news.answers, report, entry);
  if (answered) return answered;
  const { record, digest, sentAt } = report;
  const owner = findOwner(board, { record, digest, sentAt, connection: entry.connection, tick: entry.tick });
  // With no answer time, only the phone system can tell a caller's next call from a late copy of the last.
  const calledAgain = owner?.ended && !record.answeredAt && !record.phase2 && findAnnounced(board, report);
  if (owner && !calledAgain) return updateCall(board, owner, report, entry);
  const located = news.answers === undefined && !findAnnounced(board, report) && findLocated(board, report);
  if (located) return updateCall(board, located, report, entry);
  // A Response that names no caller and no place would only push a real call off the screen.
  const empty =
    !locationKind(record) && !record.callbackNumber && !record.callId && !record.position && !record.missed;
  return empty && /^(Ok|Unknown|Request)/.test(record.status.code) ? board : openCall(board, report, entry);
}
