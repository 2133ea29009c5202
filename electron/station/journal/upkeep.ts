/** What the station checks in the background: the room on its disk, and the whole chain. */
import { setTimeout as rest } from 'node:timers/promises';
import { type Clock, SECOND, type Undo } from '../../../shared/time.ts';
import { auditJournal } from './audit.ts';
import { type Damage, keepEvidence } from './damage.ts';
import { journalFolder } from './files.ts';
import { freeBytes } from './free-space.ts';

export const LOW_MEGABYTES = 500;
/** Higher, so that free space that hovers at the mark does not make the warning flicker. */
const AMPLE_MEGABYTES = 600;
export const SPACE_INTERVAL = 60 * SECOND;

/** Long enough for the links to come up and the screen to load first. */
export const AUDIT_DELAY = 120 * SECOND;
export const AUDIT_INTERVAL = 24 * 3600 * SECOND;
/** The audit rests after each stretch, which holds it to 13 MB a second. */
const STRETCH_BYTES = 128 * 1024;
const REST_MILLISECONDS = 10;

/** A run is timed from the end of the last, so runs cannot pile up on a stalled disk. One that fails is tried next time. */
function repeat(
  clock: Clock,
  delay: number,
  interval: number,
  task: (signal: AbortSignal) => Promise<void>,
): Undo {
  const stopping = new AbortController();
  const run = async (): Promise<void> => {
    await task(stopping.signal).catch(() => undefined);
    if (!stopping.signal.aborted) cancel = clock.after(interval, run);
  };
  let cancel = clock.after(delay, run);
  return () => {
    stopping.abort();
    cancel();
  };
}

export function watchSpace(
  dataDir: string,
  clock: Clock,
  report: (low: boolean) => void,
  onMeasured?: (bytes: number) => void,
): Undo {
  return repeat(clock, 0, SPACE_INTERVAL, async (signal) => {
    const bytes = await freeBytes(dataDir);
    if (signal.aborted || bytes === undefined) return;
    onMeasured?.(bytes);
    const free = bytes / 1e6;
    if (free < LOW_MEGABYTES || free >= AMPLE_MEGABYTES) report(free < LOW_MEGABYTES);
  });
}

export function watchChain(
  dataDir: string,
  clock: Clock,
  durable: () => number,
  report: (damage: Damage) => Promise<void>,
): Undo {
  return repeat(clock, AUDIT_DELAY, AUDIT_INTERVAL, async (signal) => {
    let read = 0;
    const pace = (bytes: number): Promise<void> | undefined => {
      read += bytes;
      if (read < STRETCH_BYTES) return undefined;
      read = 0;
      return rest(REST_MILLISECONDS, undefined, { signal });
    };
    const { findings } = await auditJournal(journalFolder(dataDir), { reaches: durable(), pace });
    for (const finding of findings) if (!signal.aborted) await report(await keepEvidence(dataDir, finding));
  });
}
