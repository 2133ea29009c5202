/** What the station tells a screen: a snapshot on every subscription, then what changed, and a pulse. */

import type { Call, VisibleBoard } from '../calls/call.ts';
import type { CentreStatus } from '../centre/status.ts';
import type { MapSources } from '../gis/sources.ts';
import type { Alarm, Mode } from '../journal/entry.ts';
import type { JournalHoles } from '../journal/pruning.ts';
import type { SignInMethod } from '../review/access.ts';
import type { ImportedJournal, JournalWork } from '../review/journals.ts';
import { type Moment, SECOND } from '../time.ts';
import type { LockedPreferences } from './preferences.ts';
import type { Language } from './vocabulary.ts';

/** The station speaks at least this often, so that silence means that it has stopped answering. */
export const PULSE_INTERVAL = SECOND;

export interface StationStatus {
  readonly mode: Mode;
  readonly release: string;
  /** The site's language, until a person picks another. */
  readonly language: Language;
  readonly locked?: LockedPreferences | undefined;
  /** Names the journal, so that logs of different journals never mix. */
  readonly workstation: string;
  /** Changes each time the station starts. */
  readonly run: string;
  /** The log has no change above this sequence number. */
  readonly logHead: number;
  /** The other workstations' journals that were imported. */
  readonly journals: readonly ImportedJournal[];
  readonly journalWork: JournalWork;
  /** Who is signed in at this screen. */
  readonly supervisor: string | null;
  readonly signInMethod: SignInMethod;
  /** What retention has removed from each journal, and so must leave its log. */
  readonly pruned: readonly JournalHoles[];
  readonly centre: CentreStatus;
  readonly alarms: readonly Alarm[];
  /** The same for the whole of a run. */
  readonly map: MapSources;
}

export interface ConsoleView extends VisibleBoard, StationStatus {}

interface CallChanges {
  readonly changed: readonly Call[];
  readonly removed: readonly string[];
}

export interface ViewPatch {
  readonly calls: CallChanges;
  readonly missed: CallChanges;
  /** The other fields that changed. */
  readonly rest: Partial<Omit<ConsoleView, 'calls' | 'missed'>>;
  /** No call is on screen any more. JSON would drop an undefined `onScreen` from `rest`. */
  readonly cleared?: true;
}

export type FeedEvent =
  | { readonly type: 'snapshot'; readonly now: Moment; readonly view: ConsoleView }
  | { readonly type: 'patch'; readonly now: Moment; readonly patch: ViewPatch }
  | { readonly type: 'pulse'; readonly now: Moment }
  /** No station runs: there are no settings at `settingsFile`, or `problem` says why it could not start. */
  | { readonly type: 'set-up'; readonly settingsFile: string; readonly problem?: string };

function diffCalls(before: readonly Call[], after: readonly Call[]): CallChanges {
  if (before === after) return { changed: [], removed: [] };
  const unchanged = new Set(before);
  const kept = new Set(after.map(({ key }) => key));
  return {
    changed: after.filter((call) => !unchanged.has(call)),
    removed: before.map(({ key }) => key).filter((key) => !kept.has(key)),
  };
}

function patchCalls(calls: readonly Call[], { changed, removed }: CallChanges): readonly Call[] {
  if (changed.length + removed.length === 0) return calls;
  const byKey = new Map([...calls, ...changed].map((call) => [call.key, call]));
  for (const key of removed) byKey.delete(key);
  return [...byKey.values()];
}

/** Nothing, when nothing changed. The board is immutable, so identity tells. */
export function diffView(before: ConsoleView, after: ConsoleView): ViewPatch | undefined {
  const { calls, missed, ...others } = after;
  const rest = Object.entries(others).filter(
    ([name, value]) => value !== before[name as keyof typeof others],
  );
  if (rest.length === 0 && calls === before.calls && missed === before.missed) return undefined;
  return {
    calls: diffCalls(before.calls, calls),
    missed: diffCalls(before.missed, missed),
    rest: Object.fromEntries(rest),
    cleared: before.onScreen !== undefined && after.onScreen === undefined ? true : undefined,
  };
}

/** Whatever did not change keeps its identity, so a panel drawn from it need not be drawn again. */
export function patchView(view: ConsoleView, { calls, missed, rest, cleared }: ViewPatch): ConsoleView {
  return {
    ...view,
    ...rest,
    ...(cleared && { onScreen: undefined }),
    calls: patchCalls(view.calls, calls),
    missed: patchCalls(view.missed, missed),
  };
}
