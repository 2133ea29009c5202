/** What the passing of time does to the board. */
import { momentOf, type Stamp } from '../journal/entry.ts';
import { HOUR } from '../time.ts';
import { claimDeadline, showUnclaimed } from './assignment.ts';
import { type Board, revise } from './board.ts';
import { type Call, isLive } from './call.ts';
import { identityOf } from './identity.ts';
import { raiseCounted } from './notices.ts';
import { deadlineOf, giveUp, openQueries, withQueries } from './queries.ts';

/** A call that nothing has been heard of for this long has lost its CallTerminated. */
export const LIVE_CALL_LIFE = 4 * HOUR;

/** How long an ended call stays one click away. After that it is in the log alone. */
export const ENDED_CALL_LIFE = HOUR;

/** Keeps memory and the cost of a message flat. Missed calls that nobody has handled do not count. */
export const MAX_CALLS = 500;

/** Far more than a centre could call back. Only a flood, or a workstation that nobody attends, gets here. */
export const MAX_MISSED = 2000;

/** About 5,000 calls: how far one ALI may lag the other before its copies would pass for new calls. */
const MAX_RETIRED = 15_000;

const NEVER = Number.POSITIVE_INFINITY;

function ageLimit(call: Call): number {
  if (!isLive(call)) return NEVER;
  return (
    Math.max(call.reports.at(-1)?.received.tick ?? 0, call.rebids.at(-1)?.asked.tick ?? 0) + LIVE_CALL_LIFE
  );
}

/** Nothing shows the timer of a call that is over, so it is not worth a journal entry. */
function timerEnd(call: Call): number {
  return call.timer.kind === 'running' && isLive(call) ? call.timer.until : NEVER;
}

function queryDeadline(call: Call): number {
  return call.locates ? Math.min(...openQueries(call).map(deadlineOf)) : deadlineOf(call.rebids.at(-1));
}

function earliestDeadline({ calls, lookups }: Board): number {
  let next = NEVER;
  for (const call of calls)
    next = Math.min(next, timerEnd(call), queryDeadline(call), ageLimit(call), claimDeadline(call));
  for (const { query } of lookups) next = Math.min(next, deadlineOf(query));
  return next;
}

/** A board never changes, and each is asked twice: to set the station's timer, and by the next entry. */
const deadlines = new WeakMap<Board, number>();

/** The tick at which the board will next change by itself. The station then journals a `timer` entry. */
export function nextDeadline(board: Board): number {
  const deadline = deadlines.get(board) ?? earliestDeadline(board);
  deadlines.set(board, deadline);
  return deadline;
}

function expireCall(before: Call, stamp: Stamp): Call {
  let call = before;
  if (stamp.tick >= timerEnd(call)) call = { ...call, timer: { kind: 'elapsed' } };
  if (stamp.tick >= queryDeadline(call))
    call = withQueries(call, (query) => (stamp.tick >= deadlineOf(query) ? giveUp(query) : query));
  if (stamp.tick >= ageLimit(call)) call = { ...call, ended: { ...momentOf(stamp), by: 'age' } };
  return call;
}

export function expire(board: Board, stamp: Stamp): Board {
  if (stamp.tick < nextDeadline(board)) return board;
  const expired: Board = {
    ...board,
    calls: revise(board.calls, stamp, (call) => expireCall(call, stamp)),
    lookups: revise(board.lookups, stamp, (lookup) =>
      lookup.query && stamp.tick >= deadlineOf(lookup.query)
        ? { ...lookup, query: giveUp(lookup.query) }
        : lookup,
    ),
  };
  return showUnclaimed(expired, stamp);
}

function fingerprintsOf(call: Call): number[] {
  const identity = identityOf(call);
  const digests = call.missed && identity === undefined ? [] : call.reports.map(({ digest }) => digest);
  return identity === undefined ? digests : [identity, ...digests];
}

/** A full list gives up an attempt by someone who tried again, if it has one, so that every number stays on it. */
export function shedMissed(board: Board, stamp: Stamp): Board {
  if (board.missed.length <= MAX_MISSED) return board;
  const latest = new Map(board.missed.map((call) => [call.callbackNumber, call]));
  const mayGo = board.missed.filter(({ key }) => key !== board.onScreen);
  const spare =
    mayGo.find((call) => call.callbackNumber && latest.get(call.callbackNumber) !== call) ?? mayGo[0];
  const missed = board.missed.filter((call) => call !== spare);
  return raiseCounted({ ...board, missed }, { kind: 'missed-overflow' }, stamp);
}

/** Takes off the board the calls that are long over and, when it is full, the one least likely to be wanted. */
export function retire(board: Board, { seq, tick }: Stamp): Board {
  const mayGo = (call: Call): boolean => call.key !== board.onScreen && call.revision !== seq;
  const overSince = (call: Call): number => (call.ended ?? call.missed?.handled)?.tick ?? NEVER;
  const leaving = board.calls.filter((call) => tick - overSince(call) >= ENDED_CALL_LIFE && mayGo(call));
  if (board.calls.length - leaving.length > MAX_CALLS) {
    const spare =
      board.calls.find((call) => !isLive(call) && mayGo(call)) ??
      board.calls.find((call) => !call.held && mayGo(call)) ??
      board.calls.find(mayGo);
    if (spare) leaving.push(spare);
  }
  if (leaving.length === 0) return board;
  return {
    ...board,
    calls: board.calls.filter((call) => !leaving.includes(call)),
    retired: board.retired.concat(leaving.flatMap(fingerprintsOf)).slice(-MAX_RETIRED),
  };
}
