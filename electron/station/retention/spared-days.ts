/** The days that must outlast the retention. They are spared in every journal alike. */
import { type Call, isLive, type Lookup, type VisibleBoard } from '../../../shared/calls/call.ts';
import { ENDED_CALL_LIFE } from '../../../shared/calls/timers.ts';
import { type HeldCall, originOf } from '../../../shared/journal/pruning.ts';
import { takeEntry } from '../../../shared/log/take-entry.ts';
import { MINUTE } from '../../../shared/time.ts';
import type { Checkpoints } from '../journal/checkpoints.ts';
import { dayOf, type JournalFile } from '../journal/files.ts';
import { readEntries } from '../journal/reader.ts';

/** How far apart two workstations may put one call. A journal imported after a hold has no key in that hold. */
export const CLOCK_SKEW = 2 * MINUTE;

export interface ExpiredPart {
  readonly journal: string;
  readonly folder: string;
  readonly checkpoints: Checkpoints;
  readonly expired: readonly JournalFile[];
}

export function openedAt(key: string): number {
  return Date.parse(originOf(key).at);
}

export function dayAt(time: number): string {
  return dayOf({ at: new Date(time).toISOString() });
}

/** The days that any workstation may have given to a moment. */
export function daysAround(time: number): string[] {
  return [dayAt(time - CLOCK_SKEW), dayAt(time + CLOCK_SKEW)];
}

/** The keys of the calls that someone has yet to deal with. */
export function openCalls({ calls, missed }: VisibleBoard): string[] {
  return [...calls.filter(isLive), ...missed].map(({ key }) => key);
}

/** Whether a later entry may still change it. */
export function isUnsettled(item: Call | Lookup, tick: number): boolean {
  const over = 'inForce' in item ? (item.ended ?? item.missed?.handled) : item.query?.asked;
  return over ? tick - over.tick < ENDED_CALL_LIFE : 'inForce' in item;
}

/** The days on which anything happened to the `wanted` calls that began in one file. */
async function daysOfCalls(
  { folder, checkpoints, expired }: ExpiredPart,
  file: JournalFile,
  wanted: (item: Call | Lookup) => boolean,
  signal: AbortSignal,
): Promise<Set<string>> {
  const days = new Set<string>();
  const followed = new Map<string, Call | Lookup>();
  const expiredDays = new Set(expired.map(({ day }) => day));
  const start = await checkpoints.startFor(file.firstSeq - 1);
  let { board } = start;
  for await (const entry of readEntries(folder, start.seq + 1)) {
    signal.throwIfAborted();
    const day = dayOf(entry);
    if (entry.seq > file.firstSeq && day !== file.day) {
      const waiting = [...followed.values()].some((item) => isUnsettled(item, entry.tick));
      if (!waiting || !expiredDays.has(day)) break;
    }
    const { board: next, changes } = takeEntry(board, entry);
    board = next;
    for (const item of changes ? [...changes.calls, ...changes.lookups] : []) {
      if (dayOf(originOf(item.key)) !== file.day || !wanted(item)) continue;
      followed.set(item.key, item);
      days.add(day);
    }
  }
  return days;
}

/** `open` are keys in our own journal, which is the first of `parts`. */
export async function sparedDays(
  parts: readonly ExpiredPart[],
  holds: readonly HeldCall[],
  open: readonly string[],
  signal: AbortSignal,
): Promise<ReadonlySet<string>> {
  const held = holds.flatMap(({ refs }) => refs.map(({ key }) => openedAt(key)));
  const days = new Set([...held.flatMap(daysAround), ...open.map((key) => dayOf(originOf(key)))]);
  // A set's loop also visits the days that are added on the way.
  for (const day of days) {
    for (const part of parts) {
      const own = part === parts[0];
      // Without the day on which it was handled, a missed call would come back to the list when the board is rebuilt.
      const wanted = (item: Call | Lookup): boolean =>
        held.some((time) => Math.abs(time - openedAt(item.key)) <= CLOCK_SKEW) ||
        (own && (open.includes(item.key) || ('missed' in item && item.missed !== undefined)));
      for (const file of part.expired.filter((each) => each.day === day))
        for (const later of await daysOfCalls(part, file, wanted, signal)) days.add(later);
    }
  }
  return days;
}
