/**
 * Which call a CallTerminated ends. It carries only a CallId, which the same caller's next call may share, and
 * it comes once from each ALI. So the slower ALI's copy must not end a call that began in between.
 */
import { type EndNews, type EntryOf, momentOf } from '../journal/entry.ts';
import { type Board, including, withCall } from './board.ts';
import type { Call, Report } from './call.ts';
import { COPY_WINDOW } from './identity.ts';

type Received = EntryOf<'received'>;

const MAX_EARLY_ENDS = 100;

/** By the network's own clocks. False when either time is missing. */
function beganAfter({ record, sentAt }: Report, time: string | undefined): boolean {
  return Date.parse(record.answeredAt ?? sentAt ?? '') > Date.parse(time ?? '');
}

/** Racing links can put a later call on the board first. Calls with no answer time keep their order. */
function byAnswerTime(a: Call, b: Call): number {
  return Date.parse(a.answeredAt ?? '') - Date.parse(b.answeredAt ?? '') || 0;
}

function findEnded(
  { calls, links }: Board,
  { callId, sentAt }: EndNews,
  { connection, tick }: Received,
): Call | undefined {
  const named = calls.filter((call) => !call.missed && call.callIds.includes(callId)).sort(byAnswerTime);
  const begun = named.filter(({ reports: [first] }) => !first || !beganAfter(first, sentAt));
  const candidates = begun.length > 0 ? begun : named;
  const unheard = ({ endedOn }: Call): boolean => !endedOn.includes(connection);
  // One link keeps its order, so it ends the last call that it delivered. A call from before it connected counts
  // too, or the resend of an older call would draw the end to that one.
  const connectedAt = links.find((link) => link.connection === connection)?.since.tick ?? 0;
  const lastSent = candidates.findLast(({ seenOn }) => seenOn.includes(connection));
  const delivered =
    lastSent && candidates.findLast((call) => call === lastSent || call.opened.tick < connectedAt);
  // Were this link merely slow, the other would have ended that call by now. So it missed a later one.
  const missedLater =
    delivered?.ended?.by !== 'network' && sentAt !== undefined && delivered !== candidates.at(-1);
  if (delivered && unheard(delivered) && !missedLater) return delivered;
  const justEnded = (call: Call): boolean =>
    call.ended?.by === 'network' && tick - call.ended.tick <= COPY_WINDOW;
  return candidates.findLast((call) => justEnded(call) && unheard(call)) ?? candidates.at(-1);
}

export function receiveEnd(board: Board, news: EndNews, entry: Received): Board {
  const { connection, tick } = entry;
  const call = findEnded(board, news, entry);
  if (!call) {
    const early = { callId: news.callId, sentAt: news.sentAt, connection, tick };
    return { ...board, earlyEnds: [...board.earlyEnds.slice(1 - MAX_EARLY_ENDS), early] };
  }
  if (call.endedOn.includes(connection)) return board;
  const ended = call.ended ?? { ...momentOf(entry), by: 'network' };
  return withCall(board, { ...call, ended, endedOn: including(call.endedOn, connection) }, entry);
}

/** The other connections that have already said that this record's call is over. */
export function endedEarly({ earlyEnds }: Board, report: Report, { connection, tick }: Received): string[] {
  if (report.record.missed) return [];
  return earlyEnds
    .filter((end) => end.callId === report.record.callId && end.connection !== connection)
    .filter((end) => tick - end.tick <= COPY_WINDOW && !beganAfter(report, end.sentAt))
    .map((end) => end.connection);
}
