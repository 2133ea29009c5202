/** Where a fold of the centre's copy can begin, so that a call comes out as it does at its own workstation. */
import { type Board, EMPTY_BOARD } from '../../../../shared/calls/board.ts';
import { applyEntry } from '../../../../shared/calls/fold.ts';
import { ENDED_CALL_LIFE, LIVE_CALL_LIFE } from '../../../../shared/calls/timers.ts';
import type { Entry, Mode, Origin, Stamp } from '../../../../shared/journal/entry.ts';
import type { Hole } from '../../../../shared/journal/pruning.ts';
import type { Slices } from '../../slices.ts';
import type { JournalCopy, Reading } from '../journals/copies.ts';
import { findChunk, type Point, readRange } from '../journals/read-copy.ts';

/** A call that was last heard of before this has left the board, and can no longer claim a message. */
const LEAD_IN = LIVE_CALL_LIFE + ENDED_CALL_LIFE;

export interface Opening extends Pick<Stamp, 'seq' | 'tick'> {
  readonly copy: JournalCopy;
  readonly holes: readonly Hole[];
}

export interface CopyFold {
  /** It has no calls yet, but has the seat and the links then in force. */
  readonly board: Board;
  readonly entries: AsyncIterable<Entry>;
  readonly mode: Mode;
}

/** Chunks come many at once, so without a pause they would hold up an acknowledgement. */
async function* paced(entries: AsyncIterable<Entry>, slices: Slices): AsyncGenerator<Entry> {
  for await (const entry of entries) {
    yield entry;
    if (slices.spent) await slices.next();
  }
}

/** The connections that were up before these entries, given those that were up after them. */
function upBefore(entries: readonly Entry[], after: readonly Origin[]): Origin[] {
  const up = new Map(after.map((origin) => [origin.connection, origin]));
  for (const entry of entries.toReversed()) {
    if (entry.type === 'link-up') up.delete(entry.connection);
    else if (entry.type === 'link-down') up.set(entry.connection, entry);
  }
  return [...up.values()];
}

/** Nothing, when the copy does not say what was in force. A fold never crosses purged days, which may hide a restart. */
export async function foldBefore(
  centre: Reading,
  { copy, holes, seq, tick }: Opening,
  slices: Slices,
): Promise<CopyFold | undefined> {
  let from: Point = { tick: tick - LEAD_IN };
  let chunk = await findChunk(centre, copy, from);
  const purged = holes.findLast(({ last }) => last < seq)?.last ?? 0;
  if (chunk && chunk.envelope.last.seq <= purged) {
    from = { seq: purged + 1 };
    chunk = await findChunk(centre, copy, from);
  }
  const { started, up, last } = chunk?.envelope ?? {};
  if (!started || !up || !last) return undefined;
  const rest: Entry[] = [];
  for await (const entry of paced(readRange(centre, copy, { from, through: { seq: last.seq } }), slices))
    rest.push(entry);
  const { type, release, mode, seat, links, ...stamp } = started;
  const board = upBefore(rest, up).reduce(
    (before, { link, connection, peer }) =>
      applyEntry(before, { ...stamp, type: 'link-up', link, connection, peer }),
    applyEntry(EMPTY_BOARD, started),
  );
  return { board, mode, entries: paced(readRange(centre, copy, { from }), slices) };
}
