/**
 * The journal's format, version 1. docs/journal.md describes it for readers outside this code.
 *
 * Every release must read what any earlier one wrote: add fields and entry types, and change none.
 */

import type { AliRecord } from '../ali/record.ts';
import type { Handover, RequestKind } from '../ali/request.ts';
import type { DiscrepancyKind } from '../bridge/vocabulary.ts';
import type { SharedCall } from '../centre/shared-call.ts';
import type { ReviewAct } from '../review/act.ts';
import type { Moment } from '../time.ts';
import type { Pruning, Purge } from './pruning.ts';

export const JOURNAL_VERSION = 1;

/** A message's exact bytes: as text when they are UTF-8, so that grep finds them. */
export type Raw = { readonly text: string } | { readonly base64: string };

/** Something wrong with a message that could still be read. */
export type Flaw =
  | { readonly kind: 'invalid'; readonly problems: readonly string[] }
  | { readonly kind: 'encoding'; readonly readAs: string };

export type UnreadableCause = 'malformed' | 'unknown-root' | 'too-large' | 'too-deep' | 'doctype';

export interface RecordNews {
  readonly kind: 'record';
  readonly record: AliRecord;
  /** The ID of the request that this answers. */
  readonly answers?: string;
  /** By the sender's clock. */
  readonly sentAt?: string;
  readonly flaws?: readonly Flaw[];
}

export interface EndNews {
  readonly kind: 'call-ended';
  readonly callId: string;
  readonly sentAt?: string;
  readonly flaws?: readonly Flaw[];
}

export interface AlertNews {
  readonly kind: 'alert';
  readonly text: string;
  readonly flaws?: readonly Flaw[];
}

/** What a message means to the call board, in terms that belong to no wire format. */
export type News =
  | RecordNews
  | EndNews
  | AlertNews
  | { readonly kind: 'request-rejected'; readonly answers: string; readonly text?: string }
  | { readonly kind: 'unreadable'; readonly cause: UnreadableCause; readonly detail: string };

export type DownCause =
  'closed' | 'silent' | 'out-of-service' | 'not-reading' | 'stopping' | 'unreachable' | 'refused';

/** Why a request got no answer that could be read. `not-allowed` is a host that the settings do not list. */
export type FailureCause =
  | 'timeout'
  | 'unreachable'
  | 'certificate'
  | 'http-error'
  | 'unreadable'
  | 'not-allowed'
  // The rest are of a handed-over location, and of the server that a reference names.
  | 'bad-reference'
  | 'expired'
  | 'not-located'
  | 'not-locatable';

/** How a link meets its peers. One that is `on-demand` has nobody to be connected to between requests. */
export type Reach = 'listens' | 'dials' | 'polls' | 'on-demand';

/** A link of this run. Entries that lack `reach` and `takes` are of a link that listens for ALIs that push. */
export interface LinkPlan {
  readonly name: string;
  /** How many ALIs it has when all is well. */
  readonly expected: number;
  readonly reach?: Reach;
  readonly takes?: readonly RequestKind[];
}

/** One connection of one link. */
export interface Origin {
  /** The link's name, such as `bell-aqs:9110`. */
  readonly link: string;
  /** Unique in this journal. */
  readonly connection: string;
  /** The other end's address. */
  readonly peer: string;
}

export type LinkEvent =
  | (Origin & { readonly type: 'received'; readonly raw: Raw; readonly news?: News })
  | (Origin & { readonly type: 'sent'; readonly raw: Raw })
  /** `detail` is shown as it is, such as `HTTP 503`. */
  | (Origin & {
      readonly type: 'request-failed';
      readonly answers: string;
      readonly cause: FailureCause;
      readonly detail?: string;
    })
  | (Origin & { readonly type: 'link-up' })
  | (Origin & { readonly type: 'link-down'; readonly cause: DownCause })
  | {
      readonly type: 'connection-refused';
      readonly link: string;
      readonly peer: string;
      readonly cause: 'not-allowed' | 'too-many' | 'never-opened' | 'not-reading';
      /** Refusals since the last such entry that got no entry of their own. */
      readonly unrecorded: number;
    };

export interface Operator {
  readonly position: string;
  /** The operating system's account. */
  readonly user: string;
}

/** A request, with the connections that it went out on. */
interface Asked {
  readonly requestId: string;
  readonly sentOn: readonly string[];
}

/** What a person did. `call` is a call's key, and `report` and `notice` are IDs on the board. */
export type Action =
  | (Asked & { readonly kind: 'rebid'; readonly call: string; readonly refresh?: true })
  | (Asked & {
      readonly kind: 'look-up';
      readonly number: string;
      readonly reason: string;
      readonly test?: true;
    })
  | { readonly kind: 'accept' | 'discard'; readonly call: string; readonly report: string }
  | { readonly kind: 'open' | 'take' | 'end'; readonly call: string }
  | { readonly kind: 'mark-handled'; readonly call: string; readonly note: string }
  | { readonly kind: 'dismiss'; readonly notice: string };

/** A record as the screen showed it, and where the journal has it from. */
export interface ShownRecord {
  readonly source: 'call' | 'reverse-ali';
  /** The key of its call or lookup, and the number of the entry that had last changed that. */
  readonly owner: string;
  readonly revision: number;
  readonly report: string;
  /** The number that called or was looked up, which "no record" may not repeat. */
  readonly number?: string;
  readonly receivedAt: string;
  readonly record: AliRecord;
}

/** A person's report that a record is wrong. It changes no call. */
export interface Discrepancy {
  readonly shown: ShownRecord;
  readonly kinds: readonly DiscrepancyKind[];
  readonly correction: string;
  readonly note: string;
}

/** Where and when a colleague marked a missed call handled. The times are by that machine's clocks. */
export interface Elsewhere {
  /** The machine's name at the centre. */
  readonly member: string;
  readonly handledAt: string;
  /** Since the call reached it. */
  readonly afterSeconds: number;
}

/** A call as the phone system announced it. `number` and `esrd` are digits. */
export interface Announcement {
  /** The phone system's own, which it may use again. */
  readonly id: string;
  readonly position: string;
  readonly line?: string;
  readonly number?: string;
  readonly esrd?: string;
  readonly location?: Handover;
}

export type PhoneEvent =
  | { readonly kind: 'announced'; readonly call: Announcement }
  | { readonly kind: 'moved'; readonly id: string; readonly position: string }
  | { readonly kind: 'located'; readonly id: string; readonly location: Handover }
  | { readonly kind: 'ended'; readonly id: string };

/** A line from the 9-1-1 switch, as the ALI names it and as the phone system does (BID-0013 section 9.1.1). */
export interface Line {
  readonly clli: string;
  readonly psapId: string;
  readonly callTakerPosition: string;
  readonly line: string;
}

/** Whose calls this workstation shows. */
export interface Seat {
  /** A position, or `*` for every call. */
  readonly position: string;
  readonly alsoShow: readonly string[];
  /** Present behind a PBX, where a pushed record names a line and not a position. */
  readonly lines?: readonly Line[];
}

export type Mode = 'live' | 'training';

/** A fault in the station itself. It stands on the screen for as long as it lasts. */
export type Alarm =
  | { readonly kind: 'journal-failing'; readonly cause: string }
  /** It stands until someone dismisses it by its `id`, which older entries lack. */
  | { readonly kind: 'journal-damaged'; readonly id?: string; readonly detail: string }
  /** Days that are past the retention are still on the disk. */
  | { readonly kind: 'retention-failing'; readonly cause: string }
  /** The station runs on the last good settings, which it first used at `savedAt`. */
  | { readonly kind: 'settings-unusable'; readonly detail: string; readonly savedAt: string }
  /** Less than this is free on the data folder's disk. */
  | { readonly kind: 'disk-low'; readonly megabytes: number }
  | {
      readonly kind: 'cannot-listen';
      readonly link: string;
      readonly address: string;
      readonly cause: string;
    }
  /** A certificate or key that the settings name. The link asks nothing until it is mended. */
  | {
      readonly kind: 'certificate-unusable';
      readonly link: string;
      readonly file: string;
      readonly cause: string;
    }
  /** A polled link is down, and this is what became of its last poll. */
  | {
      readonly kind: 'link-failing';
      readonly link: string;
      readonly cause: FailureCause;
      readonly detail: string;
    }
  | { readonly kind: 'sent-invalid'; readonly link: string; readonly detail: string };

export type StationEvent =
  | {
      readonly type: 'started';
      readonly release: string;
      readonly mode: Mode;
      readonly seat: Seat;
      readonly links: readonly LinkPlan[];
    }
  | { readonly type: 'stopped' }
  /** Written when a timer runs out, so that the journal shows that it did. */
  | { readonly type: 'timer' }
  /** The entries numbered from `first` up to this one were never stored, because the backlog was full. */
  | { readonly type: 'gap'; readonly first: number }
  | Pruning
  | Purge
  | { readonly type: 'alarm'; readonly alarm: Alarm; readonly state: 'raised' | 'cleared' }
  /** `by` is a supervisor's name, and `from` the member of the centre that asked, if not this one. It changes no call. */
  | { readonly type: 'review'; readonly act: ReviewAct; readonly by: string; readonly from?: string }
  /** `peer` is the phone system's address. */
  | { readonly type: 'telephony'; readonly event: PhoneEvent; readonly peer: string }
  /** The station asked, by itself, where an announced call is. `call` is the call's key. */
  | (Asked & {
      readonly type: 'asked';
      readonly kind: 'locate' | 'handover';
      readonly call: string;
      readonly by: Operator;
    })
  | (Elsewhere & {
      readonly type: 'handled-elsewhere';
      readonly call: string;
      readonly by: Operator;
      readonly note: string;
    })
  /** What was new in another workstation's account of a call. `call` is its key here, unless it was unknown. */
  | {
      readonly type: 'colleague';
      readonly member: string;
      readonly by: Operator;
      readonly call?: string;
      readonly shared: SharedCall;
    }
  /** No workstation has lately vouched for a call that is known only from colleagues. */
  | { readonly type: 'colleague-silent'; readonly call: string }
  | { readonly type: 'discrepancy'; readonly discrepancy: Discrepancy; readonly by: Operator }
  | { readonly type: 'action'; readonly action: Action; readonly by: Operator };

export type JournalEvent = LinkEvent | StationEvent;

export interface Stamp extends Moment {
  readonly v: typeof JOURNAL_VERSION;
  /** Counts from 1, and runs on from one day's file to the next. */
  readonly seq: number;
  readonly workstation: string;
  /** The `hash` of the entry before, or 64 zeros. */
  readonly prev: string;
  /** SHA-256 of this entry's line, up to this field. */
  readonly hash: string;
}

export type Entry<Event extends JournalEvent = JournalEvent> = Stamp & Event;

export type EntryOf<Type extends JournalEvent['type']> = Entry<Extract<JournalEvent, { type: Type }>>;

/**
 * The ID of whatever an entry brings into being. It holds the time because a power cut can take entries that
 * were shown but not yet flushed, and their sequence numbers are then used again.
 */
export function idOf({ at, seq }: Stamp): string {
  return `${at}#${seq}`;
}

export function momentOf({ at, tick }: Moment): Moment {
  return { at, tick };
}
