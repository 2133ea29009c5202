/** How a station stands with the centre, in fixed words and numbers. An error's own text may quote anything, and stays out. */
import { type AloneCause, isFarBehind } from '../../../shared/centre/status.ts';
import { type Clock, SECOND, type Undo } from '../../../shared/time.ts';

/** However the servers come and go, the log gets no more than a line in this time. */
const LOOK_INTERVAL = 5 * SECOND;

export interface CentreVitals {
  readonly state: 'joined' | AloneCause;
  /** The parts whose work keeps failing, by name. */
  readonly failing: readonly string[];
  readonly refusedMessages: number;
  /** Flushed journal entries that the centre lacks. Not known until it has answered once. */
  readonly unsentEntries?: number;
}

export function centreWarnings(centre: CentreVitals | undefined): string[] {
  if (!centre) return [];
  return [
    ...(centre.state === 'joined' ? [] : ['working-alone']),
    ...(centre.failing.length > 0 ? ['centre-failing'] : []),
    ...(isFarBehind(centre.unsentEntries) ? ['centre-behind'] : []),
  ];
}

/** The journal is always a little behind, so only falling far behind and catching up are changes. */
export function onCentreChange(
  read: () => CentreVitals,
  clock: Clock,
  changed: (now: CentreVitals) => void,
): Undo {
  let told = '';
  let cancel = clock.after(LOOK_INTERVAL, look);
  function look(): void {
    cancel = clock.after(LOOK_INTERVAL, look);
    const now = read();
    const gist = JSON.stringify({ ...now, unsentEntries: isFarBehind(now.unsentEntries) });
    if (gist !== told) changed(now);
    told = gist;
  }
  return () => cancel();
}
