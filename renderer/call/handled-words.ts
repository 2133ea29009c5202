import type { Call } from '../../shared/calls/call.ts';
import { timingOf } from '../../shared/calls/handled-elsewhere.ts';
import type { Say } from '../text/catalogue.ts';
import { dateAndTime, line } from '../text/quantities.ts';

/** Who marked a missed call handled, when and where, and their note. Empty for any other call. */
export function handledWords(say: Say, call: Call): string {
  const handled = call.missed?.handled;
  if (!handled) return '';
  const { user, position } = handled.by;
  return line(
    say('list.handledBy', { time: dateAndTime(say, timingOf(call, handled).handledAt), user }),
    position === '*' ? handled.elsewhere?.member : say('state.position', { position }),
    handled.note,
  );
}
