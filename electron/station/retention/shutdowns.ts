/** Tells the long steps between our journal's days that were a shutdown from those that may be a jump of the clock. */
import { DAY } from '../../../shared/time.ts';
import type { JournalFile } from '../journal/files.ts';
import { readFileLines } from '../journal/reader.ts';

/** A weekend. A step this short is believed with no evidence. */
export const SHORT_STEP_DAYS = 3;

/** Under a year, since a clock that comes up wrong is most often wrong in its year. */
const LONGEST_SHUTDOWN_DAYS = 360;

/** Both are days since 1970. */
export interface Shutdown {
  readonly from: number;
  readonly to: number;
}

export function dayNumber(day: string): number {
  return Math.floor(Date.parse(day) / DAY);
}

async function firstTick(file: JournalFile): Promise<number> {
  for await (const line of readFileLines(file)) if (line.kind === 'entry') return line.entry.tick;
  return Number.NaN;
}

/**
 * Ticks run on through a shutdown, and stand still through a jump of the clock under a running station. The step
 * from the newest file to today is never one: a start begins a file.
 */
export async function findShutdowns(own: readonly JournalFile[]): Promise<Shutdown[]> {
  const shutdowns: Shutdown[] = [];
  for (const [index, file] of own.entries()) {
    const next = own[index + 1];
    if (!next) break;
    const [from, to] = [dayNumber(file.day), dayNumber(next.day)];
    if (to - from <= SHORT_STEP_DAYS || to - from > LONGEST_SHUTDOWN_DAYS) continue;
    const elapsed = (await firstTick(next)) - (await firstTick(file));
    if (elapsed > (to - from - 1) * DAY) shutdowns.push({ from, to });
  }
  return shutdowns;
}
