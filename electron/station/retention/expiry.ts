/** Which days are past the retention, by a wall clock that cannot be trusted. */
import { DAY } from '../../../shared/time.ts';
import type { JournalFile } from '../journal/files.ts';
import { dayNumber, SHORT_STEP_DAYS, type Shutdown } from './shutdowns.ts';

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

/** The first day to keep. It counts back over the days that our own journal saw, where a step in doubt counts as one. */
function firstKept(
  own: readonly JournalFile[],
  today: number,
  retentionDays: number,
  shutdowns: readonly Shutdown[],
): number {
  let [day, left] = [today, retentionDays];
  for (const earlier of believedDays(own, today).reverse()) {
    const step = day - earlier;
    const believed =
      step <= SHORT_STEP_DAYS || shutdowns.some(({ from, to }) => from === earlier && to === day);
    const counted = believed ? step : 1;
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
  shutdowns: readonly Shutdown[] = [],
): (files: readonly JournalFile[]) => JournalFile[] {
  const today = Math.floor(wall / DAY);
  const kept = firstKept(own, today, retentionDays, shutdowns);
  return (files) => {
    const days = believedDays(files, today);
    return files.filter(({ path }, index) => (days[index] ?? today) < kept && path !== own.at(-1)?.path);
  };
}
