/** The values on the call board. They are immutable, and plain enough to travel as JSON. */
import type { AliRecord, Status } from '../ali/record.ts';
import type { RequestKind } from '../ali/request.ts';
import type {
  AlertNews,
  Announcement,
  DownCause,
  Elsewhere,
  FailureCause,
  Flaw,
  Operator,
  Reach,
  Seat,
  UnreadableCause,
} from '../journal/entry.ts';
import type { Moment } from '../time.ts';

/** `shown` needed no decision. A preview that nobody decided on stays `pending` for good. */
export type Decision = 'shown' | 'pending' | 'accepted' | 'discarded';

/** One record as received, with its duplicates folded into it. */
export interface Report {
  readonly id: string;
  readonly seq: number;
  readonly received: Moment;
  readonly sentAt?: string;
  readonly record: AliRecord;
  readonly flaws: readonly Flaw[];
  /** A fingerprint of the content, by which duplicates are known. */
  readonly digest: number;
  /** The request that this answers, unless that is in `locates`. */
  readonly answers?: string;
  /** The station's own request that brought this. */
  readonly locates?: string;
  /** The kind of link that it came by. Absent for one whose ALIs push. */
  readonly via?: 'query' | 'handover';
  readonly decision: Decision;
  /** No ALI sent this. It holds what the phone system said, until the first record takes its place. */
  readonly standIn?: true;
  /** `station` discards a second ALI's differing answer to one rebid, since the first location wins. */
  readonly decided?: Moment & { readonly by: Operator | 'station'; readonly elsewhere?: true };
}

/** A request sent to the ALIs. A late answer still turns `refused` or `unanswered` into `answered`. */
export interface Query {
  readonly id: string;
  readonly asked: Moment;
  readonly by: Operator;
  readonly state: 'waiting' | 'answered' | 'refused' | 'unanswered';
  /** The connections that have neither refused nor been lost. */
  readonly waitingOn: readonly string[];
  /** The most telling refusal so far, even while another ALI may yet answer. */
  readonly refusal?: Status;
  /** Why the last link to fail got no answer. */
  readonly failure?: Failure;
  /** Another workstation asked. */
  readonly elsewhere?: true;
}

export interface Failure {
  readonly cause: FailureCause;
  readonly detail?: string;
}

/** A request that the station made by itself for an announced call. */
export interface Locate extends Query {
  readonly kind: 'locate' | 'handover';
  readonly sentOn: readonly string[];
  /** The phone system has since handed over another location. */
  readonly superseded?: true;
}

/** The ICLU timer (CRTC ESRE0062 section 3.4). It starts with Phase II. */
export type RebidTimer =
  | { readonly kind: 'unstarted' }
  | { readonly kind: 'running'; readonly until: number }
  | { readonly kind: 'elapsed' };

/** The phone system's side of a call. `position` is where it was first answered. */
export interface PhoneCall extends Announcement {
  /** When it was announced. */
  readonly tick: number;
  /** The phone system has ended it, or used its ID for another. */
  readonly over?: true;
  /** The phone system told another workstation, and not this one. */
  readonly elsewhere?: true;
}

/** A record on a PBX line that the phone system has not claimed. Once `unassigned`, every position holds it. */
export type Unclaimed =
  { readonly kind: 'waiting'; readonly until: number } | { readonly kind: 'unassigned' };

/** Its moment is when this workstation marked the call, or learned that a colleague had. */
export interface Handled extends Moment {
  readonly by: Operator;
  readonly note: string;
  readonly elsewhere?: Elsewhere;
}

export interface Call {
  readonly key: string;
  /** The sequence number of the entry that last changed this call. */
  readonly revision: number;
  readonly opened: Moment;
  /** Its name at the workstation that it came from, when that was a colleague's. */
  readonly origin?: string;
  /** The other workstations that hold it, while it is known only from colleagues. */
  readonly holders?: readonly string[];
  readonly callIds: readonly string[];
  readonly callbackNumber?: string;
  readonly esrd?: string;
  readonly position?: string;
  /** The ALI's CallTakerPosition, once `position` is for the phone system to say. */
  readonly pushedTo?: string;
  readonly phone?: PhoneCall;
  readonly unclaimed?: Unclaimed;
  readonly answeredAt?: string;
  /** This position has the call: it was sent here, or taken. */
  readonly held: boolean;
  /** Someone here used Take call, so the call stays held whatever position the workstation is given. */
  readonly taken?: true;
  /** Positions that had it here and that `position` does not tell of: one that it left, or one that took it. */
  readonly heldAt?: readonly string[];
  /** In order of arrival, and never empty. */
  readonly reports: readonly Report[];
  /** The ID of the report whose location is in force. */
  readonly inForce: string;
  /** The ID of the report that awaits Accept or Discard. */
  readonly preview?: string;
  readonly timer: RebidTimer;
  readonly rebids: readonly Query[];
  readonly locates?: readonly Locate[];
  readonly ended?: Moment & { readonly by: 'network' | 'phone' | 'call-taker' | 'age' };
  /** Every link was down, or its colleague silent, since this call was last heard of, so it may have moved or ended. */
  readonly stale: boolean;
  readonly missed?: {
    readonly waitedSeconds?: number;
    /** How many missed calls before it began with the same record, under the same timestamp. */
    readonly repeat?: number;
    readonly handled?: Handled;
    /** A colleague's, when someone here went on to mark the call too. */
    readonly handledFirst?: Handled;
  };
  /** The connections that delivered this call, and those that delivered its end. */
  readonly seenOn: readonly string[];
  readonly endedOn: readonly string[];
}

/** A Reverse ALI lookup. */
export interface Lookup {
  readonly key: string;
  readonly revision: number;
  readonly number: string;
  /** Both are absent when an answer came to a request that the board does not know. */
  readonly reason?: string;
  /** A Test query, which only tries the link. */
  readonly test?: true;
  readonly query?: Query;
  /** The first is the result. Any others are differing answers from another ALI, with "no record" last. */
  readonly reports: readonly Report[];
}

/** Entries that a defect kept from being taken in whole, and unhandled missed calls that left a full list. */
export type Tally = 'skipped' | 'missed-overflow';

/** Something to tell the call-taker, shown until dismissed. */
export type Notice = { readonly id: string; readonly raised: Moment } & (
  | AlertNews
  | { readonly kind: 'unreadable'; readonly cause: UnreadableCause; readonly count: number }
  | { readonly kind: Tally; readonly count: number }
);

/** One ALI's place in the status bar. It keeps the place when it reconnects. */
export interface AliLink {
  readonly link: string;
  /** Both are absent for a link that listens for ALIs that push. */
  readonly reach?: Reach;
  readonly takes?: readonly RequestKind[];
  readonly state: 'awaited' | 'up' | 'down';
  readonly since: Moment;
  readonly connection?: string;
  readonly peer?: string;
  readonly cause?: DownCause;
  /** A connection beyond those expected. Its place goes when it does. */
  readonly extra?: true;
}

/** What a screen draws. */
export interface VisibleBoard {
  readonly seat: Seat;
  /** Live and lately ended calls of every position, oldest first. */
  readonly calls: readonly Call[];
  /** Missed calls that nobody has marked handled, oldest first. A handled one moves to `calls`. */
  readonly missed: readonly Call[];
  /** The key of the call on screen, in either list. */
  readonly onScreen?: string;
  /** Oldest first. */
  readonly lookups: readonly Lookup[];
  readonly notices: readonly Notice[];
  readonly links: readonly AliLink[];
}

export function findCall(board: VisibleBoard, key: string | undefined): Call | undefined {
  const hasKey = (call: Call): boolean => call.key === key;
  return board.calls.findLast(hasKey) ?? board.missed.findLast(hasKey);
}

export function findReport(call: Call, id: string | undefined): Report | undefined {
  return call.reports.find((report) => report.id === id);
}

/** It was shown as it came, or accepted. Any other was never the call's location. */
export function wasAdopted({ decision }: { readonly decision?: Decision }): boolean {
  return decision === 'shown' || decision === 'accepted';
}

export function isLive(call: Call): boolean {
  return !call.ended && !call.missed;
}

/** It came from a colleague, and no link here has delivered it. */
export function isHearsay({ origin, seenOn }: Call): boolean {
  return origin !== undefined && seenOn.length === 0;
}

/** The phone system announced it, and no ALI has sent its record. */
export function awaitsRecord({ reports }: Call): boolean {
  return reports[0]?.standIn === true;
}

/** A link that connects on demand is always ready, so it must not hide the loss of every ALI. */
export function tellingLinks<Each extends { readonly reach?: Reach }>(
  links: readonly Each[],
): readonly Each[] {
  const kept = links.filter(({ reach }) => reach !== 'on-demand');
  return kept.length > 0 ? kept : links;
}

export function anyLinkUp({ links }: Pick<VisibleBoard, 'links'>): boolean {
  return tellingLinks(links).some(({ state }) => state === 'up');
}
