/** What the journal records of retention: the holes that pruning left, and the holds that stand. */
import type { Entry, Mode, Seat } from './entry.ts';

/** The entries numbered `first` to `last`, which were pruned. */
export interface Hole {
  readonly first: number;
  readonly last: number;
  /** The `prev` of the first and the `hash` of the last, which carry the chain across. */
  readonly prev: string;
  readonly hash: string;
  /** From the last `started` entry among them. A fold needs it to know whose calls took the screen. */
  readonly seat?: Seat;
}

export interface JournalHoles {
  readonly journal: string;
  readonly holes: readonly Hole[];
}

/** A supervisor's order to keep a call. It names no caller, since it is copied into every later pruning. */
export interface Hold {
  readonly id: string;
  /** The call in each journal that had it. */
  readonly refs: readonly { readonly journal: string; readonly key: string }[];
  readonly reason: string;
  readonly by: string;
  readonly placedAt: string;
}

/** All that sparing a held call takes. */
export type HeldCall = Pick<Hold, 'refs'>;

export type HoldAct =
  | ({ readonly kind: 'hold' } & Pick<Hold, 'refs' | 'reason'>)
  /** `member` and `refs` are there for a hold of the centre's that is not in this journal. */
  | {
      readonly kind: 'release';
      readonly hold: string;
      readonly member?: string;
      readonly refs?: Hold['refs'];
    };

/** Each pruning repeats all of this, so that no earlier entry is needed to know it. */
export interface RetentionState {
  readonly holes: readonly Hole[];
  readonly imported: readonly JournalHoles[];
  readonly holds: readonly Hold[];
}

export interface Pruning extends RetentionState {
  readonly type: 'pruned';
  /** The `started` entries that say it may all be among the days that go. Older entries lack it. */
  readonly mode?: Mode;
  readonly retentionDays: number;
  /** The days that go this time, from any journal. */
  readonly days: readonly string[];
}

/** What a supervisor's machine is about to purge of one member's days at the centre. It changes nothing in this journal. */
export interface Purge {
  readonly type: 'purged';
  readonly retentionDays: number;
  readonly member: string;
  readonly days: readonly string[];
  /** All the holes that the centre's copies of them will then have. */
  readonly journals: readonly JournalHoles[];
}

/** Whether text has the form of a call's key or a hold's ID, with a time that exists. */
export function isKey(text: string): boolean {
  return /^\d{4}-\d\d-\d\dT[\d:.]{8,12}Z#\d{1,12}$/.test(text) && Date.parse(originOf(text).at) >= 0;
}

/** The number and the time of the entry that made a call, lookup or row, which its ID holds. */
export function originOf(id: string): { readonly at: string; readonly seq: number } {
  const [at = '', seq] = id.split('#');
  return { at, seq: Number(seq) };
}

export function holeAt(holes: readonly Hole[], seq: number): Hole | undefined {
  return holes.find(({ first, last }) => first <= seq && seq <= last);
}

export function wasPruned(holes: readonly Hole[], id: string): boolean {
  return holeAt(holes, originOf(id).seq) !== undefined;
}

/** Adds the next entry that is to go: to the last hole if the chain runs on from it, else as a hole of its own. */
export function extendHoles(holes: Hole[], entry: Entry): void {
  const { seq, prev, hash } = entry;
  const seat = entry.type === 'started' ? entry.seat : undefined;
  const run = holes.at(-1);
  if (run?.hash === prev) holes.splice(-1, 1, { ...run, last: seq, hash, seat: seat ?? run.seat });
  else holes.push({ first: entry.type === 'gap' ? entry.first : seq, last: seq, prev, hash, seat });
}

/** Holes are joined only where the chain runs from one into the next, so that damage between two stays visible. */
export function joinHoles(holes: readonly Hole[]): Hole[] {
  const joined: Hole[] = [];
  for (const hole of holes.toSorted((a, b) => a.first - b.first || b.last - a.last)) {
    const before = joined.at(-1);
    if (before && hole.last <= before.last) continue;
    const follows = before?.last === hole.first - 1 && before.hash === hole.prev;
    if (before && (follows || hole.first <= before.last))
      joined.splice(-1, 1, { ...before, last: hole.last, hash: hole.hash, seat: hole.seat ?? before.seat });
    else joined.push(hole);
  }
  return joined;
}
