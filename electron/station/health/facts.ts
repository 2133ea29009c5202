/**
 * All that may be said of the journal outside it. Each fact is named here, and is a number, a word from a fixed list
 * or a network address. No free text passes, because a parser's error or an alarm's detail may quote a message.
 */
import type { Alarm, Entry, News } from '../../../shared/journal/entry.ts';
import { isKnownCause } from '../plain-error.ts';

type Facts = Readonly<Record<string, string | number | undefined>>;

export interface AlarmFacts extends Facts {
  readonly kind: Alarm['kind'];
  readonly address?: string;
  readonly cause?: string;
}

export interface Diagnostic extends Facts {
  readonly at: string;
  readonly event: string;
}

export function alarmFacts(alarm: Alarm): AlarmFacts {
  return {
    kind: alarm.kind,
    address: alarm.kind === 'cannot-listen' ? alarm.address : undefined,
    cause: 'cause' in alarm && isKnownCause(alarm.cause) ? alarm.cause : undefined,
  };
}

function newsFacts(news: News): Facts {
  return {
    kind: news.kind,
    cause: news.kind === 'unreadable' ? news.cause : undefined,
    flaws: 'flaws' in news ? news.flaws?.map(({ kind }) => kind).join() : undefined,
  };
}

/** A type of entry that is not listed says nothing, so a new one cannot leak by default. */
function factsOf(entry: Entry): Facts | undefined {
  switch (entry.type) {
    case 'started':
      return { release: entry.release, mode: entry.mode };
    case 'stopped':
      return {};
    case 'link-up':
      return { link: entry.link, peer: entry.peer };
    case 'link-down':
    case 'request-failed':
      return { link: entry.link, peer: entry.peer, cause: entry.cause };
    case 'connection-refused':
      return { link: entry.link, peer: entry.peer, cause: entry.cause, unrecorded: entry.unrecorded };
    case 'received':
      return entry.news && { link: entry.link, peer: entry.peer, ...newsFacts(entry.news) };
    case 'alarm':
      return { state: entry.state, ...alarmFacts(entry.alarm) };
    case 'action':
      return { kind: entry.action.kind };
    case 'gap':
      return { first: entry.first };
    default:
      return undefined;
  }
}

/** `seq` leads whoever may read the journal to the whole entry. */
export function diagnosticOf(entry: Entry): Diagnostic | undefined {
  const facts = factsOf(entry);
  return facts && { at: entry.at, event: entry.type, seq: entry.seq, ...facts };
}
