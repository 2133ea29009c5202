import type { Call, Handled } from '../../shared/calls/call.ts';
import { handlingsOf, timingOf } from '../../shared/calls/handled-elsewhere.ts';
import type { Say } from '../text/catalogue.ts';
import { dateAndTime, line } from '../text/quantities.ts';

/** A workstation that shows every call has no position, so it goes by its name at the centre. */
export function whereHandled(say: Say, { by: { position }, elsewhere }: Handled): string | undefined {
  return position === '*' ? elsewhere?.member : say('state.position', { position });
}

/** Who marked a missed call handled, when and where, and their note. Empty for any other call. */
export function handledWords(say: Say, call: Call): string {
  const parts = handlingsOf(call).flatMap((handled) => [
    say('list.handledBy', {
      time: dateAndTime(say, timingOf(call, handled).handledAt),
      user: handled.by.user,
    }),
    whereHandled(say, handled),
    handled.note,
  ]);
  return line(...parts);
}
