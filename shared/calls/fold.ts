/**
 * The call board is a pure fold over journal entries. The live screen, recovery after a crash, the log and the
 * exports all run this one function, so they cannot disagree. Time comes only from the entries.
 */

import type { Entry, EntryOf } from '../journal/entry.ts';
import { applyAction } from './actions.ts';
import { receiveRecord } from './arrivals.ts';
import { type Board, revise } from './board.ts';
import { type Call, isLive } from './call.ts';
import { hearColleague, loseColleague } from './colleague.ts';
import { receiveEnd } from './endings.ts';
import { forget } from './forget.ts';
import { clearHandled } from './handled-elsewhere.ts';
import { awaitedLinks, linkDown, linkUp, markStale } from './links.ts';
import { startLocate } from './locating.ts';
import { raiseAlert, raiseCounted } from './notices.ts';
import { failRequest, giveUp, openQueries, rejectRequest, stopWaitingOn, withQueries } from './queries.ts';
import { REBID_INTERVAL } from './rebid.ts';
import { reseat } from './seat.ts';
import { applyPhoneEvent } from './telephony.ts';
import { expire, retire, shedMissed } from './timers.ts';

/**
 * Only the wall clock says how long the station was down, and it cannot be trusted to have run the ICLU timer
 * out. So a timer that the journal left running starts again. Requests died with their connections.
 */
function restart(board: Board, entry: EntryOf<'started'>): Board {
  const resume = (call: Call): Call => {
    const waiting = openQueries(call).some(({ state }) => state === 'waiting');
    if (!waiting && !(isLive(call) && call.timer.kind === 'running')) return call;
    return {
      ...withQueries(call, giveUp),
      timer: { kind: 'running', until: entry.tick + REBID_INTERVAL },
    };
  };
  const resumed: Board = {
    ...board,
    links: awaitedLinks(entry),
    calls: revise(board.calls, entry, resume),
    lookups: revise(board.lookups, entry, (lookup) =>
      lookup.query?.state === 'waiting' ? { ...lookup, query: giveUp(lookup.query) } : lookup,
    ),
  };
  return markStale(reseat(resumed, entry), entry);
}

function receive(board: Board, entry: EntryOf<'received'>): Board {
  const { news } = entry;
  switch (news?.kind) {
    case 'record':
      return receiveRecord(board, news, entry);
    case 'call-ended':
      return receiveEnd(board, news, entry);
    case 'request-rejected':
      return rejectRequest(board, news.answers, { code: 'Requester', message: news.text }, entry);
    case 'alert':
      return raiseAlert(board, news, entry);
    case 'unreadable':
      return raiseCounted(board, { kind: 'unreadable', cause: news.cause }, entry);
    default:
      return board;
  }
}

function change(board: Board, entry: Entry): Board {
  switch (entry.type) {
    case 'received':
      return receive(board, entry);
    case 'action':
      return applyAction(board, entry);
    case 'handled-elsewhere':
      return clearHandled(board, entry);
    case 'telephony':
      return applyPhoneEvent(board, entry);
    case 'colleague':
      return hearColleague(board, entry);
    case 'colleague-silent':
      return loseColleague(board, entry);
    case 'asked':
      return startLocate(board, entry);
    case 'request-failed':
      return failRequest(board, entry);
    case 'pruned':
      return forget(board, entry.holes);
    case 'link-up':
      return linkUp(board, entry);
    case 'link-down':
      return stopWaitingOn(linkDown(board, entry), entry);
    default:
      return board;
  }
}

/** Heartbeats, and whatever we sent. They are most of the journal, and change nothing, not even by their time. */
export function isRoutine(event: { readonly type: string; readonly news?: unknown }): boolean {
  return event.type === 'sent' || (event.type === 'received' && event.news === undefined);
}

const STEPS: readonly ((board: Board, entry: Entry) => Board)[] = [
  (board, entry) => (entry.type === 'started' ? restart(board, entry) : board),
  expire,
  change,
  retire,
  shedMissed,
];

export interface Folded {
  readonly board: Board;
  /** What was thrown, which only a mistake in this program can cause. */
  readonly defects: readonly unknown[];
}

/**
 * An entry stays in the journal for good, so one that threw would stop every later replay. A step that throws is
 * skipped instead, and the call-taker is told. The other steps still run: a broken timer must not hide a new call.
 */
export function foldEntry(before: Board, entry: Entry): Folded {
  const defects: unknown[] = [];
  let board = before;
  if (isRoutine(entry)) return { board, defects };
  for (const step of STEPS) {
    try {
      board = step(board, entry);
    } catch (error) {
      defects.push(error);
    }
  }
  return { board: defects.length > 0 ? raiseCounted(board, { kind: 'skipped' }, entry) : board, defects };
}

export function applyEntry(board: Board, entry: Entry): Board {
  return foldEntry(board, entry).board;
}
