/** Rebids and Reverse ALI lookups, from the request to its answers (BID-0013 sections 8.2 and 8.3). */
import { type AliRecord, locationKind, plottableFix, type Status } from '../ali/record.ts';
import { type EntryOf, idOf, momentOf, type Stamp } from '../journal/entry.ts';
import { MINUTE } from '../time.ts';
import { type Board, revise, withCall } from './board.ts';
import type { Call, Failure, Lookup, Query, Report } from './call.ts';
import { REBID_INTERVAL } from './rebid.ts';
import { runUntil, withOutrunReport, withReport } from './reports.ts';

const ANSWER_TIME = MINUTE;

/** The board keeps the latest. The log keeps them all. */
const MAX_LOOKUPS = 20;
const MAX_ANSWERS = 16;
const MAX_REBIDS = 250;

interface Asked {
  readonly requestId: string;
  readonly sentOn: readonly string[];
}

export function newQuery({ requestId, sentOn }: Asked, entry: EntryOf<'action'>): Query {
  return { id: requestId, asked: momentOf(entry), by: entry.by, state: 'waiting', waitingOn: sentOn };
}

export function deadlineOf(query: Query | undefined): number {
  return query?.state === 'waiting' ? query.asked.tick + ANSWER_TIME : Number.POSITIVE_INFINITY;
}

/** Those of a call's requests that may still be waiting. */
export function openQueries({ rebids, locates = [] }: Call): Query[] {
  return [...rebids.slice(-1), ...locates];
}

export function withQueries(call: Call, change: <Each extends Query>(query: Each) => Each): Call {
  const { rebids, locates } = call;
  return { ...call, rebids: rebids.map(change), ...(locates && { locates: locates.map(change) }) };
}

export function withQuery(call: Call, requestId: string | undefined, change: (query: Query) => Query): Call {
  return withQueries(call, (query) => (query.id === requestId ? { ...query, ...change(query) } : query));
}

export function giveUp<Each extends Query>(query: Each): Each {
  if (query.state !== 'waiting') return query;
  return { ...query, state: query.refusal ? 'refused' : 'unanswered' };
}

/** One ALI's refusal does not end the wait for another. RequestDuplicate says least, so it replaces no other. */
function refused(query: Query, connection: string, status: Status): Query {
  if (query.state === 'answered') return query;
  const waitingOn = query.waitingOn.filter((each) => each !== connection);
  const refusal = status.code === 'RequestDuplicate' ? (query.refusal ?? status) : status;
  return { ...query, waitingOn, refusal, state: waitingOn.length === 0 ? 'refused' : query.state };
}

/** Nor does one link's failure end it. */
function failed(query: Query, connection: string, failure: Failure): Query {
  if (query.state === 'answered') return query;
  const next = { ...query, failure, waitingOn: query.waitingOn.filter((each) => each !== connection) };
  return next.waitingOn.length === 0 ? giveUp(next) : next;
}

function isSuccess({ status }: AliRecord): boolean {
  return status.code.startsWith('Ok');
}

/** A fix is an answer under any status, and so is a carrier's error unless the ALI says that it declined. */
function isRefusal(record: AliRecord): boolean {
  const { phase2, status } = record;
  if (isSuccess(record) || phase2?.kind === 'fix') return false;
  return !phase2 || status.code.startsWith('Request');
}

/** Nothing more will come on a lost connection, so another ALI's refusal is the last word. */
export function stopWaitingOn(board: Board, entry: EntryOf<'link-down'>): Board {
  const waits = (query: Query | undefined): query is Query =>
    query?.state === 'waiting' && query.waitingOn.includes(entry.connection);
  const released = (query: Query): Query => {
    const waitingOn = query.waitingOn.filter((each) => each !== entry.connection);
    return { ...query, waitingOn, state: waitingOn.length === 0 && query.refusal ? 'refused' : 'waiting' };
  };
  return {
    ...board,
    calls: revise(board.calls, entry, (call) =>
      openQueries(call)
        .filter(waits)
        .reduce((each, { id }) => withQuery(each, id, released), call),
    ),
    lookups: revise(board.lookups, entry, (lookup) =>
      waits(lookup.query) ? { ...lookup, query: released(lookup.query) } : lookup,
    ),
  };
}

export function startRebid(call: Call, query: Query): Call {
  return {
    ...call,
    rebids: [...call.rebids.slice(1 - MAX_REBIDS), query],
    timer: runUntil(call.timer, query.asked.tick + REBID_INTERVAL),
  };
}

export function findRebidCall({ calls }: Board, requestId: string): Call | undefined {
  return calls.findLast(({ rebids }) => rebids.some(({ id }) => id === requestId));
}

export function answerRebid(board: Board, call: Call, report: Report, entry: EntryOf<'received'>): Board {
  const { record, answers, digest } = report;
  const earlier = call.reports.filter((each) => each.answers === answers);
  const isNew = locationKind(record) !== undefined && !earlier.some((each) => each.digest === digest);
  const outrun = earlier.some((each) => plottableFix(each.record));
  const told = isNew ? (outrun ? withOutrunReport : withReport)(call, report) : call;
  if (isRefusal(record)) {
    const refuse = (query: Query): Query => refused(query, entry.connection, record.status);
    return withCall(board, withQuery(told, answers, refuse), entry);
  }
  // What is left is a copy, or status Ok with no body, which is only a receipt.
  if (!isNew) return board;
  return withCall(
    board,
    withQuery(told, answers, (query) => ({ ...query, state: 'answered' })),
    entry,
  );
}

export function findLookup({ lookups }: Board, requestId: string | undefined): Lookup | undefined {
  return lookups.find(({ query, reports }) => (query?.id ?? reports[0]?.answers) === requestId);
}

function withLookup(board: Board, changed: Lookup, { seq }: Stamp): Board {
  const lookup = { ...changed, revision: seq };
  const index = board.lookups.findIndex(({ key }) => key === lookup.key);
  return {
    ...board,
    lookups:
      index < 0 ? [...board.lookups.slice(1 - MAX_LOOKUPS), lookup] : board.lookups.with(index, lookup),
  };
}

export function startLookup(
  board: Board,
  asked: Pick<Lookup, 'number' | 'reason' | 'query' | 'test'>,
  stamp: Stamp,
): Board {
  return withLookup(board, { key: idOf(stamp), revision: stamp.seq, ...asked, reports: [] }, stamp);
}

function hasBody({ record }: Report): boolean {
  return (
    (record.site ?? record.phase2 ?? (isSuccess(record) ? record.customerName : undefined)) !== undefined
  );
}

/** That the number has no record is an answer (BID-0013 table 11), where any other bare failure is a refusal. */
function isNoRecord(report: Report): boolean {
  return report.record.status.code === 'NotFound' && !hasBody(report);
}

/** `known` is absent when the board has forgotten the request. The answer is shown and logged all the same. */
export function answerLookup(
  board: Board,
  known: Lookup | undefined,
  report: Report,
  entry: EntryOf<'received'>,
): Board {
  const { record, answers, digest } = report;
  if (!hasBody(report) && !isNoRecord(report))
    return isSuccess(record) ? board : rejectRequest(board, answers, record.status, entry);
  const lookup = known ?? {
    key: report.id,
    revision: entry.seq,
    number: record.callbackNumber ?? '',
    reports: [],
  };
  const saysTheSame = (each: Report): boolean =>
    each.digest === digest || (isNoRecord(each) && isNoRecord(report));
  if (lookup.reports.some(saysTheSame)) return board;
  const query: Query | undefined = lookup.query && { ...lookup.query, state: 'answered' };
  const reports = [...lookup.reports.slice(0, MAX_ANSWERS - 1), report].toSorted(
    (a, b) => Number(isNoRecord(a)) - Number(isNoRecord(b)),
  );
  return withLookup(board, { ...lookup, query, reports }, entry);
}

function changeRequest(
  board: Board,
  requestId: string | undefined,
  change: (query: Query) => Query,
  stamp: Stamp,
): Board {
  const lookup = findLookup(board, requestId);
  if (lookup?.query) return withLookup(board, { ...lookup, query: change(lookup.query) }, stamp);
  const call = board.calls.findLast(({ rebids, locates = [] }) =>
    [...rebids, ...locates].some(({ id }) => id === requestId),
  );
  return call ? withCall(board, withQuery(call, requestId, change), stamp) : board;
}

export function failRequest(board: Board, entry: EntryOf<'request-failed'>): Board {
  const { answers, connection, cause, detail } = entry;
  return changeRequest(board, answers, (query) => failed(query, connection, { cause, detail }), entry);
}

export function rejectRequest(
  board: Board,
  requestId: string | undefined,
  status: Status,
  entry: EntryOf<'received'>,
): Board {
  return changeRequest(board, requestId, (query) => refused(query, entry.connection, status), entry);
}
