/** What another workstation's account of a call does to the board (CRTC ESRE0062 appendix C, case 003A). */
import { type SharedRebid, type SharedReport, vouches } from '../centre/shared-call.ts';
import { type EntryOf, idOf, momentOf } from '../journal/entry.ts';
import type { Moment } from '../time.ts';
import { assign } from './assignment.ts';
import { type Board, including, withCall } from './board.ts';
import {
  awaitsRecord,
  type Call,
  findCall,
  findReport,
  isHearsay,
  isLive,
  type Query,
  type RebidTimer,
  type Report,
} from './call.ts';
import { findCopy, holdersAfter, relocates } from './colleague-news.ts';
import { showsAt } from './identity.ts';
import { compareAge, reportInForce } from './present.ts';
import { startRebid, withQuery } from './queries.ts';
import { appended, runUntil, withReport } from './reports.ts';

type Told = EntryOf<'colleague'>;

/** Stands in `waitingOn` for the asker's connections, so that no refusal heard here ends its wait. */
const THE_ASKER = 'colleague';

function ago({ at, tick }: Moment, age: number): Moment {
  return { at: new Date(Date.parse(at) - age).toISOString(), tick: tick - age };
}

function reportOf({ age, decided, role, ...content }: SharedReport, index: number, entry: Told): Report {
  const { record, flaws, digest, sentAt, answers, locates, via, decision } = content;
  return {
    id: `${idOf(entry)}.${index}`,
    seq: entry.seq,
    received: ago(entry, age),
    ...{ record, flaws, digest, sentAt, answers, locates, via, decision },
    decided: decided && { ...ago(entry, decided.age), by: decided.by, elsewhere: true },
  };
}

function queryOf({ id, by, state, refusal, failure, age }: SharedRebid, entry: Told): Query {
  return { id, by, state, refusal, failure, asked: ago(entry, age), waitingOn: [THE_ASKER], elsewhere: true };
}

/** An account may come late, after an outage, so it never puts an older fix in force or before a newer preview. */
function withDecision(call: Call, report: Report, role: SharedReport['role']): Call {
  const isNewest = (...others: (Report | undefined)[]): boolean =>
    others.every((other) => !other || compareAge(report, other) >= 0);
  if (report.decision === 'pending') {
    const previewed = role === 'preview' && isNewest(findReport(call, call.preview));
    return previewed && report.received.tick >= reportInForce(call).received.tick
      ? { ...call, preview: report.id }
      : call;
  }
  const accepted = report.decision === 'accepted' && isNewest(reportInForce(call));
  const preview = findReport(call, call.preview);
  const outdated = preview?.id === report.id || (accepted && isNewest(preview));
  return {
    ...call,
    inForce: accepted ? report.id : call.inForce,
    preview: outdated ? undefined : call.preview,
  };
}

function withSharedReport(call: Call, shared: SharedReport, index: number, entry: Told): Call {
  const report = reportOf(shared, index, entry);
  if (relocates(call, shared, entry.tick)) {
    // A rebid must fetch the new reference, and not the last.
    const phone = call.phone?.elsewhere
      ? { ...call.phone, location: entry.shared.phone?.location }
      : call.phone;
    return { ...appended(call, report), inForce: report.id, phone };
  }
  const copy = findCopy(call, shared);
  if (!copy)
    return report.decision === 'shown'
      ? withReport(call, report)
      : withDecision(appended(call, report), report, shared.role);
  const decided = { ...copy, decision: report.decision, decided: report.decided };
  const reports = call.reports.map((each) => (each === copy ? decided : each));
  return withDecision({ ...call, reports }, decided, shared.role);
}

function inOrder(rebids: readonly Query[]): Query[] {
  return rebids.toSorted((a, b) => a.asked.tick - b.asked.tick);
}

function withSharedRebid(call: Call, shared: SharedRebid, entry: Told): Call {
  const { id, state, refusal, failure } = shared;
  if (call.rebids.some((each) => each.id === id))
    return withQuery(call, id, (query) => ({ ...query, state, refusal, failure }));
  const next = startRebid(call, queryOf(shared, entry));
  return { ...next, rebids: inOrder(next.rebids) };
}

function timerWith(timer: RebidTimer, { shared: { wait }, tick }: Told): RebidTimer {
  const longest = wait === undefined ? timer : runUntil(timer, tick + wait);
  return longest.kind === 'running' && longest.until <= tick ? { kind: 'elapsed' } : longest;
}

/** The call just as the colleague has it. */
function carried(board: Board, entry: Told): Call | undefined {
  const { origin, age, callIds, callbackNumber, esrd, position, pushedTo, answeredAt, stale, phone } =
    entry.shared;
  const reports = entry.shared.reports.map((each, index) => reportOf(each, index, entry));
  const idIn = (role: SharedReport['role']): string | undefined =>
    reports[entry.shared.reports.findIndex((each) => each.role === role)]?.id;
  const inForce = idIn('in-force');
  if (inForce === undefined) return undefined;
  const opened = ago(entry, age);
  return {
    key: idOf(entry),
    revision: entry.seq,
    ...{
      origin,
      opened,
      callIds,
      callbackNumber,
      esrd,
      position,
      pushedTo,
      answeredAt,
      stale,
      reports,
      inForce,
    },
    phone: phone && { ...phone, tick: opened.tick, over: undefined, elsewhere: true },
    // On a PBX's line, a call with no position is whoever's took it.
    held: (position !== undefined || pushedTo === undefined) && showsAt(board.seat, position),
    holders: entry.shared.holds && [entry.member],
    preview: idIn('preview'),
    timer: timerWith({ kind: 'unstarted' }, entry),
    rebids: entry.shared.rebids.map((each) => queryOf(each, entry)),
    seenOn: [],
    endedOn: [],
  };
}

/** An old call that is only now heard of must not hide a caller who has come on the line since. */
function openCarried(board: Board, call: Call, entry: Told): Board {
  const shown = findCall(board, board.onScreen);
  const busy = shown?.held && isLive(shown) && shown.opened.tick > call.opened.tick;
  const onScreen = call.held && (entry.shared.moved || !busy) ? call.key : board.onScreen;
  return { ...withCall(board, call, entry), onScreen };
}

function merged(known: Call, entry: Told): Call {
  const { shared } = entry;
  const asked = shared.rebids.reduce((call, each) => withSharedRebid(call, each, entry), known);
  const call = shared.reports.reduce(
    (each, report, index) => withSharedReport(each, report, index, entry),
    asked,
  );
  return {
    ...call,
    callIds: shared.callIds.reduce(including, call.callIds),
    esrd: call.esrd ?? shared.esrd,
    answeredAt: call.answeredAt ?? shared.answeredAt,
    holders: holdersAfter(known, entry.member, shared.holds),
    stale: shared.stale ? known.stale : call.stale && !(isHearsay(call) && vouches(shared)),
    timer: timerWith(call.timer, entry),
    ended: call.ended ?? (shared.endedBy && { ...momentOf(entry), by: shared.endedBy }),
  };
}

export function hearColleague(board: Board, entry: Told): Board {
  const known = findCall(board, entry.call);
  if (known && !awaitsRecord(known)) {
    const call = merged(known, entry);
    const { moved, position, pushedTo } = entry.shared;
    if (!moved || position === undefined) return withCall(board, call, entry);
    return assign(board, { ...call, pushedTo, taken: call.unclaimed && call.taken }, position, entry);
  }
  const call = known || entry.call === undefined ? carried(board, entry) : undefined;
  if (!call) return board;
  if (!known) return openCarried(board, call, entry);
  const { key, opened, position, held, taken, phone, locates, ended } = known;
  const pushedTo = call.pushedTo ?? call.position;
  const joined = { ...call, key, opened, position, pushedTo, held, taken, phone, locates, ended };
  const rebids = inOrder([...call.rebids, ...known.rebids]);
  return withCall(board, { ...joined, rebids, timer: timerWith(known.timer, entry) }, entry);
}

export function loseColleague(board: Board, entry: EntryOf<'colleague-silent'>): Board {
  const call = findCall(board, entry.call);
  return call ? withCall(board, { ...call, stale: true }, entry) : board;
}
