/** The days on which anything happened to a held call, found by following it through each copy of a journal. */
import { EMPTY_BOARD } from '../../../../shared/calls/board.ts';
import { type Call, findCall, type Lookup } from '../../../../shared/calls/call.ts';
import { ENDED_CALL_LIFE } from '../../../../shared/calls/timers.ts';
import type { Entry } from '../../../../shared/journal/entry.ts';
import { type HeldCall, originOf } from '../../../../shared/journal/pruning.ts';
import { takeEntry } from '../../../../shared/log/take-entry.ts';
import { dayOf } from '../../journal/files.ts';
import { CLOCK_SKEW, dayAt, daysAround, isUnsettled, openedAt } from '../../retention/spared-days.ts';
import type { Slices } from '../../slices.ts';
import type { JournalCopy, Reading } from '../journals/copies.ts';
import { type Point, readRange } from '../journals/read-copy.ts';

interface Trail {
  readonly days: readonly string[];
  /** For a call that had not settled where the reading stopped: what must change before there is more to read. */
  readonly until?: string;
}

/** Where a copy has the call: at its key if the hold names that journal, and else around the same time. */
function startsIn({ head }: JournalCopy, { refs }: HeldCall): { from: Point; time: number }[] {
  const named = refs.filter(({ journal }) => head.names.includes(journal));
  if (named.length > 0)
    return named.map(({ key }) => ({ from: { seq: originOf(key).seq }, time: openedAt(key) }));
  return refs.slice(0, 1).map(({ key }) => {
    const time = openedAt(key);
    return { from: { at: new Date(time - CLOCK_SKEW).toISOString() }, time };
  });
}

export class HeldDays {
  /** From the last time, since following every hold through every copy takes a while. */
  #trails = new Map<string, Trail>();

  /** They are spared in every journal alike. No call is followed into `firstKept`, which stays anyway. */
  async find(
    centre: Reading,
    copies: readonly JournalCopy[],
    holds: readonly HeldCall[],
    firstKept: string,
    slices: Slices,
  ): Promise<ReadonlySet<string>> {
    const days = new Set(holds.flatMap(({ refs }) => refs.flatMap(({ key }) => daysAround(openedAt(key)))));
    const trails = new Map<string, Trail>();
    for (const copy of copies) {
      const until = `${firstKept} ${Math.min(Date.parse(copy.head.last.at), Date.parse(firstKept))}`;
      for (const { from, time } of holds.flatMap((hold) => startsIn(copy, hold))) {
        if (slices.spent) await slices.next();
        if (dayAt(time) >= firstKept) continue;
        const name = JSON.stringify([copy.member, copy.token, from]);
        let trail = trails.get(name) ?? this.#trails.get(name);
        if (!trail || (trail.until ?? until) !== until) {
          const followed = await follow(readRange(centre, copy, { from }), time, firstKept, slices);
          trail = { days: followed.days, until: followed.settled ? undefined : until };
        }
        trails.set(name, trail);
        for (const day of trail.days) days.add(day);
      }
    }
    this.#trails = trails;
    return days;
  }
}

async function follow(
  entries: AsyncIterable<Entry>,
  time: number,
  firstKept: string,
  slices: Slices,
): Promise<{ days: string[]; settled: boolean }> {
  const days = new Set<string>();
  const followed = new Map<string, Call | Lookup>();
  let board = EMPTY_BOARD;
  for await (const entry of entries) {
    if (slices.spent) await slices.next();
    if (dayOf(entry) >= firstKept) break;
    const now = Date.parse(entry.at);
    const { board: next, changes } = takeEntry(board, entry);
    board = next;
    for (const item of changes ? [...changes.calls, ...changes.lookups] : []) {
      if (Math.abs(openedAt(item.key) - time) > CLOCK_SKEW) continue;
      followed.set(item.key, item);
      for (const day of daysAround(now)) days.add(day);
    }
    // Most calls are over long before midnight, and what may still happen to them needs no reading.
    const tick = days.has(dayAt(now + ENDED_CALL_LIFE + CLOCK_SKEW))
      ? entry.tick + ENDED_CALL_LIFE
      : entry.tick;
    const waiting = [...followed.values()].some(
      (item) => isUnsettled(item, tick) && (!('inForce' in item) || findCall(board, item.key)),
    );
    if (!waiting && now > time + CLOCK_SKEW) return { days: [...days], settled: true };
  }
  return { days: [...days], settled: false };
}
