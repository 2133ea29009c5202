/** The station's own requests for an announced call, and the answers that they tie to it. */
import { type AliRecord, addressAlone, locationKind, plottableFix } from '../ali/record.ts';
import { type EntryOf, momentOf } from '../journal/entry.ts';
import { type Board, including, withCall } from './board.ts';
import { awaitsRecord, type Call, findCall, type Locate, type Report } from './call.ts';
import { hasContent } from './identity.ts';
import { rejectRequest, withQuery } from './queries.ts';
import { REBID_INTERVAL } from './rebid.ts';
import { runUntil, withOutrunReport, withReport } from './reports.ts';

/** A phone system may send a new location every few seconds. Only the last few can still be answered. */
const MAX_LOCATES = 32;

export function startLocate(board: Board, entry: EntryOf<'asked'>): Board {
  const { requestId: id, kind, sentOn, by } = entry;
  const call = findCall(board, entry.call);
  if (!call) return board;
  const { locates = [] } = call;
  const known = locates.find((each) => each.id === id);
  const locate: Locate = {
    ...known,
    id,
    kind,
    by,
    asked: momentOf(entry),
    state: 'waiting',
    sentOn: [...(known?.sentOn ?? []), ...sentOn].slice(-MAX_LOCATES),
    waitingOn: [...(known?.waitingOn ?? []), ...sentOn],
  };
  const others = locates.filter((each) => each !== known);
  const spare = others.length < MAX_LOCATES ? undefined : others.find(({ superseded }) => superseded);
  // An ALI that pushed the call's record starts the timer with Phase II, and a query elsewhere must not.
  const timer = awaitsRecord(call) ? runUntil(call.timer, entry.tick + REBID_INTERVAL) : call.timer;
  const next = { ...call, timer, locates: [...others.filter((each) => each !== spare), locate] };
  return withCall(board, next, entry);
}

export function findLocate({ calls }: Board, requestId: string): { call: Call; locate: Locate } | undefined {
  const isIt = ({ id }: Locate): boolean => id === requestId;
  const call = calls.findLast(({ locates }) => locates?.some(isIt));
  const locate = call?.locates?.find(isIt);
  return call && locate && { call, locate };
}

/** That the number has no record is an answer, and so is the ALI's word that it is no caller's number. */
function isVerdict({ status }: AliRecord): boolean {
  return /^(NotFound|AnonymousCall|ANIFailure)/.test(status.code);
}

function withAnswer(call: Call, locate: Locate, report: Report, connection: string): Call {
  const { record } = report;
  const kind = locationKind(record);
  if (awaitsRecord(call)) return withReport(call, report);
  if (!kind) return call;
  if (locate.kind === 'handover') {
    const located = call.reports.some((each) => locationKind(each.record));
    if (locate.superseded && located) return withOutrunReport(call, report);
    if (call.reports.some(({ id, digest }) => id === call.inForce && digest === report.digest)) return call;
    // The phone system's newest word on the caller stands, even where the caller was before. A tower's does not.
    const next = withReport(call, report);
    return addressAlone(record) || plottableFix(record) ? { ...next, inForce: report.id } : next;
  }
  if (hasContent(call, report.digest)) return call;
  const rival = call.reports.some((each) => each.locates === locate.id && locationKind(each.record) === kind);
  return (rival && !call.seenOn.includes(connection) ? withOutrunReport : withReport)(call, report);
}

/** The answer is the call's own record, as a push is: it needs no decision, and its position only mirrors ours. */
export function answerLocate(
  board: Board,
  { call, locate }: { readonly call: Call; readonly locate: Locate },
  answer: Report,
  entry: EntryOf<'received'>,
): Board {
  const { record } = answer;
  const isOk = record.status.code.startsWith('Ok');
  if (!locationKind(record) && !isVerdict(record) && !(isOk && record.customerName))
    return isOk ? board : rejectRequest(board, locate.id, record.status, entry);
  const report = { ...answer, answers: undefined, locates: locate.id };
  const told = withAnswer(call, locate, report, entry.connection);
  const answered = withQuery(told, locate.id, (query) => ({ ...query, state: 'answered' }));
  const seenOn = including(call.seenOn, entry.connection);
  if (told === call && locate.state === 'answered' && seenOn === call.seenOn) return board;
  return withCall(board, { ...answered, seenOn, callIds: including(call.callIds, record.callId) }, entry);
}

/** The station's request that came to nothing, while that still leaves the call without its newest location. */
export function failedLocate(call: Call): Locate | undefined {
  const { locates = [], rebids } = call;
  const wanted = awaitsRecord(call) ? locates.at(-1) : locates.findLast(({ kind }) => kind === 'handover');
  if (!wanted || wanted.state === 'answered' || (rebids.at(-1)?.asked.tick ?? -1) > wanted.asked.tick)
    return undefined;
  return wanted.state !== 'waiting' || wanted.refusal ? wanted : undefined;
}
