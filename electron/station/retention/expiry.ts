/** Which days are past the retention, by a wall clock that cannot be trusted. */
import { DAY } from '../../../shared/time.ts';
import type { JournalFile } from '../journal/files.ts';

/** A weekend's shutdown. A longer step between two journalled days cannot be told from a jump of the clock. */
const MAX_STEP_DAYS = 3;

function dayNumber(day: string): number {
  return Math.floor(Date.parse(day) / DAY);
}

/**
 * The day that each file counts as. Files are in the order of writing, so one whose date goes back is as new as
 * the one before it, and one that is dated after today is as old as the next that is not.
 */
function believedDays(files: readonly JournalFile[], today: number): number[] {
  let latest = Number.NEGATIVE_INFINITY;
  const days = files.map(({ day }) => {
    if (!(dayNumber(day) <= today)) return undefined;
    latest = Math.max(latest, dayNumber(day));
    return latest;
  });
  let next = today;
  return days
    .reverse()
    .map((day) => {
      next = day ?? next;
      return next;
    })
    .reverse();
}

/** The first day to keep. It counts back over the days that our own journal saw, and a long step counts as one day. */
function firstKept(own: readonly JournalFile[], today: number, retentionDays: number): number {
  let [day, left] = [today, retentionDays];
  for (const earlier of believedDays(own, today).reverse()) {
    const step = day - earlier;
    const counted = step > MAX_STEP_DAYS ? 1 : step;
    if (counted > left) break;
    [day, left] = [earlier, left - counted];
    if (left === 0) break;
  }
  return day - left;
}

/** Gives the means to pick the expired files of any journal, with time told by our `own`. */
export function expiry(
  own: readonly JournalFile[],
  wall: number,
  retentionDays: number,
): (files: readonly JournalFile[]) => JournalFile[] {
  const today = Math.floor(wall / DAY);
  const kept = firstKept(own, today, retentionDays);
  return (files) => {
    const days = believedDays(files, today);
    return files.filter(({ path }, index) => (days[index] ?? today) < kept && path !== own.at(-1)?.path);
  };
}
