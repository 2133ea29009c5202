/** Journal entries made without a station, for the tests that need hundreds of calls or hours of time. */
import { EMPTY_BOARD } from '../../../shared/calls/board.ts';
import { applyEntry } from '../../../shared/calls/fold.ts';

const at = (tick) => new Date(Date.UTC(2026, 5, 4) + tick).toISOString();
const received = (news) => ({ type: 'received', link: 'bell-aqs', connection: 'a', news });

/** A record of the call numbered `n`. */
export function pushed(n, fields, answers) {
  const record = {
    status: { code: 'Ok' },
    service: 'wireless',
    callId: `C${n}`,
    callbackNumber: '9025550163',
    position: '17',
    answeredAt: at(n),
    site: { kind: 'tower', address: { streetName: 'SUMMIT' } },
    agencies: [],
    otherFields: [],
    ...fields,
  };
  return received({ kind: 'record', record, answers });
}

export const ended = (n) => received({ kind: 'call-ended', callId: `C${n}` });

/** A number among the events is the tick of those after it. */
export function entriesOf(events) {
  let tick = 0;
  return events.flatMap((event, index) => {
    if (typeof event !== 'number') return { ...event, seq: index + 1, tick, at: at(tick) };
    tick = event;
    return [];
  });
}

export const boardAfter = (...events) => entriesOf(events).reduce(applyEntry, EMPTY_BOARD);
