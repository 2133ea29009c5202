/** All that one workstation's journal holds about a call or lookup, step by step, as `read-history` gives it. */
import type { Status } from '../ali/record.ts';
import type { DiscrepancyKind } from '../bridge/vocabulary.ts';
import type { Call, Failure, Lookup, Query, Report } from '../calls/call.ts';
import type { RebidAvailability } from '../calls/rebid.ts';
import type { Action, DownCause, Mode, Operator, PhoneEvent } from '../journal/entry.ts';
import type { Moment } from '../time.ts';

export type Subject = Call | Lookup;

export function isCall(subject: Subject): subject is Call {
  return 'inForce' in subject;
}

/** What an entry was, for this call. */
export type Happening =
  | { readonly kind: 'record'; readonly report: string }
  | { readonly kind: 'refusal'; readonly status: Status }
  | { readonly kind: 'action'; readonly action: Action }
  | { readonly kind: 'discrepancy'; readonly kinds: readonly DiscrepancyKind[] }
  | { readonly kind: 'phone'; readonly event: PhoneEvent }
  | { readonly kind: 'link-down'; readonly cause: DownCause }
  | { readonly kind: 'failure'; readonly failure: Failure }
  | { readonly kind: 'asked' }
  /** The reports and rebids that another workstation's account added or changed, and whether it moved or ended the call. */
  | {
      readonly kind: 'colleague';
      readonly reports: readonly string[];
      readonly rebids: readonly string[];
      readonly moved?: boolean;
      readonly ended?: boolean;
    }
  | { readonly kind: 'handled-elsewhere' }
  | { readonly kind: 'alert'; readonly text: string }
  /** `misdirected` answers this call's request with a record that is not this caller's. */
  | { readonly kind: 'copy' | 'receipt' | 'misdirected' | 'call-ended' | 'unreadable' }
  | { readonly kind: 'request' | 'ok-sent' | 'ok-received' }
  | { readonly kind: 'link-up' | 'started' | 'stopped' | 'gap' };

/** What followed from an entry, which may have been a timer or another call's message. */
export type Effect =
  | 'on-screen'
  | 'off-screen'
  | 'rebid-ready'
  | 'rebid-blocked'
  | 'gave-up'
  | 'stale'
  | 'aged'
  | 'ended-early'
  | 'unassigned';

/** How the call stood after an entry. */
export interface Scene {
  readonly subject: Subject;
  readonly onScreen: boolean;
  /** A lookup has none. */
  readonly rebid?: RebidAvailability;
}

export interface Step extends Moment {
  readonly seq: number;
  readonly hash: string;
  /** Absent when the entry was about something else. Its message is then left out, being another caller's. */
  readonly happening?: Happening;
  readonly effects: readonly Effect[];
  readonly by?: Operator;
  /** The ALI's address, and the connection that tells two ALIs at one address apart. */
  readonly via?: { readonly peer: string; readonly connection: string };
  /** `text` is shorter than `length` when it was cut. The journal holds all of it. */
  readonly raw?: { readonly text: string; readonly length: number };
  readonly scene: Scene;
}

/** A number stands for the item at that index in the step before. */
type Packed<Item> = readonly (Item | number)[];

/** A step for the wire. Without this, a history would grow with the square of the call's rebids. */
export interface PackedStep extends Omit<Step, 'scene'> {
  /** Absent when nothing changed. Its subject's own lists are empty. */
  readonly scene?: Scene & { readonly reports: Packed<Report>; readonly rebids: Packed<Query> };
}

export interface History {
  readonly journal: string;
  /** The station's, which holds journals of no other mode. */
  readonly mode?: Mode;
  readonly steps: readonly PackedStep[];
  /** The last entry that was read. Its hash vouches for every one before it. */
  readonly through: { readonly seq: number; readonly hash: string };
  /** A limit was reached, so later steps may be missing. */
  readonly cut: boolean;
  /** Places, from the call's first entry on, where entries are missing or the hash chain does not hold. */
  readonly breaks: number;
  /** The centre's copy ends at this time, before the call does. */
  readonly copiedUntil?: string;
}

function rebidsOf(subject: Subject | undefined): readonly Query[] {
  return subject && isCall(subject) ? subject.rebids : [];
}

function withLists(subject: Subject, reports: readonly Report[], rebids: readonly Query[]): Subject {
  return isCall(subject) ? { ...subject, reports, rebids } : { ...subject, reports };
}

function packList<Item>(items: readonly Item[], before: readonly Item[] = []): Packed<Item> {
  const places = new Map(before.map((item, index) => [item, index]));
  return items.map((item) => places.get(item) ?? item);
}

function unpackList<Item extends object>(items: Packed<Item>, before: readonly Item[] = []): Item[] {
  return items.flatMap((item) => (typeof item === 'number' ? (before[item] ?? []) : item));
}

export function packStep({ scene, ...step }: Step, before: Scene | undefined): PackedStep {
  if (scene === before) return step;
  const { subject } = scene;
  return {
    ...step,
    scene: {
      ...scene,
      subject: withLists(subject, [], []),
      reports: packList(subject.reports, before?.subject.reports),
      rebids: packList(rebidsOf(subject), rebidsOf(before?.subject)),
    },
  };
}

export function stepsOf({ steps }: Pick<History, 'steps'>): Step[] {
  let scene: Scene | undefined;
  return steps.flatMap((step) => {
    if (step.scene) {
      const { subject, reports, rebids, ...rest } = step.scene;
      const before = scene?.subject;
      const whole = withLists(
        subject,
        unpackList(reports, before?.reports),
        unpackList(rebids, rebidsOf(before)),
      );
      scene = { ...rest, subject: whole };
    }
    return scene ? { ...step, scene } : [];
  });
}
