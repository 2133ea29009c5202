/** Whether a journal entry concerns a call or lookup, and what it did to it. */
import { locationKind } from '../ali/record.ts';
import type { Board } from '../calls/board.ts';
import { isLive, type Query } from '../calls/call.ts';
import { digestOf, findOwner } from '../calls/identity.ts';
import { type EndNews, type Entry, type EntryOf, idOf, type RecordNews } from '../journal/entry.ts';
import { type Effect, type Happening, isCall, type Scene, type Subject } from './history.ts';

/** One entry's effect on the board and on the subject. `was` is absent for the entry that opened it. */
export interface Turn {
  readonly before: Board;
  readonly after: Board;
  readonly was?: Subject;
  readonly now: Subject;
}

export function queriesOf(subject: Subject): readonly Query[] {
  if (isCall(subject)) return [...(subject.locates ?? []), ...subject.rebids];
  return subject.query ? [subject.query] : [];
}

function askedFor(subject: Subject, requestId: string | undefined): boolean {
  if (requestId === undefined) return false;
  return (
    queriesOf(subject).some(({ id }) => id === requestId) ||
    subject.reports.some(({ answers }) => answers === requestId)
  );
}

/** The links and the station matter to a call only while more may come. */
function isOpen(subject: Subject | undefined): boolean {
  if (!subject) return false;
  return (isCall(subject) && isLive(subject)) || queriesOf(subject).at(-1)?.state === 'waiting';
}

function recordHappening(news: RecordNews, entry: EntryOf<'received'>, turn: Turn): Happening | undefined {
  const { before, now } = turn;
  const { record, answers, sentAt } = news;
  const report = idOf(entry);
  if (now.reports.some(({ id }) => id === report)) return { kind: 'record', report };
  const digest = digestOf(record);
  const known = now.reports.some((each) => each.digest === digest);
  if (askedFor(now, answers)) {
    if (known) return { kind: 'copy' };
    if (locationKind(record)) return { kind: 'misdirected' };
    const { status } = record;
    return status.code.startsWith('Ok') ? { kind: 'receipt' } : { kind: 'refusal', status };
  }
  if (!known || before.lookups.some((lookup) => askedFor(lookup, answers))) return undefined;
  const owner = findOwner(before, { record, digest, sentAt, connection: entry.connection, tick: entry.tick });
  return owner?.key === now.key ? { kind: 'copy' } : undefined;
}

/** The same caller's next call may share the CallId, so it counts only if it ended this call or repeats its end. */
function endsSubject({ callId }: EndNews, { connection }: EntryOf<'received'>, turn: Turn): boolean {
  const { after, was, now } = turn;
  if (!was || !isCall(was) || !isCall(now) || !now.callIds.includes(callId)) return false;
  if (now.endedOn !== was.endedOn) return true;
  const latest = after.calls.findLast(({ callIds }) => callIds.includes(callId));
  return latest === now && now.endedOn.includes(connection);
}

function newsHappening(entry: EntryOf<'received'>, turn: Turn): Happening | undefined {
  const { news } = entry;
  switch (news?.kind) {
    case 'record':
      return recordHappening(news, entry, turn);
    case 'call-ended':
      return endsSubject(news, entry, turn) ? { kind: 'call-ended' } : undefined;
    case 'request-rejected':
      return askedFor(turn.now, news.answers)
        ? { kind: 'refusal', status: { code: 'Requester', message: news.text } }
        : undefined;
    case 'alert':
      return isOpen(turn.was) ? { kind: 'alert', text: news.text } : undefined;
    // Nobody can say whose it was, and it may have been this caller's fix.
    case 'unreadable':
      return isOpen(turn.was) ? { kind: 'unreadable' } : undefined;
    default:
      return undefined;
  }
}

/** An announcement that uses a call's ID or line again is that call's end, and otherwise another caller's business. */
function phoneHappening({ event, seq }: EntryOf<'telephony'>, { was, now }: Turn): Happening | undefined {
  if (!isCall(now) || !now.phone || now.revision !== seq) return undefined;
  const { id, over } = now.phone;
  const earlier = was && isCall(was) ? was.phone : undefined;
  if (over) return earlier?.over ? undefined : { kind: 'phone', event: { kind: 'ended', id } };
  const concerns = event.kind === 'announced' ? !earlier : event.id === id;
  return concerns ? { kind: 'phone', event } : undefined;
}

function colleagueHappening(entry: EntryOf<'colleague'>, { was, now }: Turn): Happening | undefined {
  if ((entry.call ?? idOf(entry)) !== now.key) return undefined;
  const reports = now.reports.filter((report) => !was?.reports.includes(report));
  const known = was ? queriesOf(was) : [];
  // An answer speaks for itself.
  const rebids = queriesOf(now).filter(({ id, state }) =>
    known.every((each) => each.id !== id || (state === 'refused' && each.state !== state)),
  );
  return {
    kind: 'colleague',
    reports: reports.map(({ id }) => id),
    rebids: rebids.map(({ id }) => id),
    moved: entry.shared.moved,
    ended: entry.shared.endedBy && true,
  };
}

export function happeningOf(entry: Entry, turn: Turn): Happening | undefined {
  const { key } = turn.now;
  switch (entry.type) {
    case 'received':
      return newsHappening(entry, turn);
    case 'action': {
      const { action } = entry;
      return ('call' in action ? action.call : idOf(entry)) === key ? { kind: 'action', action } : undefined;
    }
    case 'discrepancy': {
      const { shown, kinds } = entry.discrepancy;
      return shown.owner === key ? { kind: 'discrepancy', kinds } : undefined;
    }
    case 'colleague':
      return colleagueHappening(entry, turn);
    case 'asked':
    case 'handled-elsewhere':
      return entry.call === key ? { kind: entry.type } : undefined;
    case 'request-failed': {
      const { answers, cause, detail } = entry;
      return askedFor(turn.now, answers) ? { kind: 'failure', failure: { cause, detail } } : undefined;
    }
    case 'telephony':
      return phoneHappening(entry, turn);
    case 'link-down':
      return isOpen(turn.was) ? { kind: 'link-down', cause: entry.cause } : undefined;
    case 'link-up':
    case 'started':
    case 'stopped':
    case 'gap':
      return isOpen(turn.was) ? { kind: entry.type } : undefined;
    default:
      return undefined;
  }
}

export function effectsOf(before: Scene | undefined, after: Scene, happening?: Happening): Effect[] {
  const began = (holds: (scene: Scene) => boolean): boolean => holds(after) && !(before && holds(before));
  const was = before && queriesOf(before.subject).at(-1);
  const query = queriesOf(after.subject).at(-1);
  const effects: Readonly<Record<Effect, boolean>> = {
    'on-screen': began(({ onScreen }) => onScreen),
    'off-screen': before?.onScreen === true && !after.onScreen,
    'rebid-ready': began(({ rebid }) => rebid?.kind === 'ready'),
    // Where there is a happening, it is the reason.
    'rebid-blocked': !happening && began(({ rebid }) => rebid?.kind === 'blocked'),
    'gave-up':
      was?.state === 'waiting' &&
      happening?.kind !== 'refusal' &&
      (query?.state === 'unanswered' || query?.state === 'refused'),
    stale: began(({ subject }) => isCall(subject) && subject.stale),
    unassigned: began(({ subject }) => isCall(subject) && subject.unclaimed?.kind === 'unassigned'),
    aged: began(({ subject }) => isCall(subject) && subject.ended?.by === 'age'),
    // Its CallTerminated came on the other link before there was a call to give a step to.
    'ended-early': !before && isCall(after.subject) && after.subject.endedOn.length > 0,
  };
  return (Object.keys(effects) as Effect[]).filter((effect) => effects[effect]);
}
