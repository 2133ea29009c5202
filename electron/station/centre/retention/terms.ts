/** How long the centre keeps calls, and from when that is counted, by what each station last said. */
import { DAY } from '../../../../shared/time.ts';
import type { Heard } from './register.ts';

/** A station that has not been heard from for longer is taken to be gone. */
export const PATIENCE = 30 * DAY;

export interface Terms {
  /** The longest that any supervisor's machine asks for. Absent when one of them keeps everything. */
  readonly retentionDays?: number;
  /** Every hold that was placed before this has arrived. A later one can name only a call that was still kept then. */
  readonly asOf: number;
  /** The members that put `asOf` back by more than a day. */
  readonly waitingFor: readonly string[];
}

/** `now` is by the servers' clock. */
export function termsOf(checkIns: readonly Heard[], now: number): Terms {
  const present = checkIns.filter(({ storedAt }) => now - storedAt <= PATIENCE);
  // A check-in that cannot be read may ask for anything.
  const asked = present.flatMap(({ said }) => (said ? said.retentionDays : null) ?? []);
  const forEver = asked.length === 0 || present.some(({ said }) => !said || said.retentionDays === null);
  // A clock that is behind files today's calls under an old day.
  const heard = ({ said, storedAt }: Heard): number => Math.min(storedAt, said ? Date.parse(said.at) : now);
  const late = present.filter((each) => now - heard(each) > DAY).map(({ member }) => member);
  return {
    retentionDays: forEver ? undefined : Math.max(...asked),
    asOf: Math.min(now, ...present.map(heard)),
    waitingFor: [...new Set(late)].sort(),
  };
}
