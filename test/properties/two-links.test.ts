import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newsOf } from '../../shared/aqs/inbound.ts';
import { findCall } from '../../shared/calls/call.ts';
import { presentCall } from '../../shared/calls/present.ts';
import { SECOND } from '../../shared/time.ts';
import { read } from '../shared/aqs/read.ts';
import * as ali from '../support/messages.ts';
import { MemoryDesk, origin } from './memory-desk.ts';
import { holds } from './seeded.ts';

const gap = fc.constantFrom(10, 500, 3 * SECOND, 20 * SECOND);
const call = fc.record({
  gap,
  kind: fc.constantFrom('tower', 'tower', 'transfer', 'wireline', 'missed'),
  position: fc.constantFrom('17', '017', '18'),
  phase2: fc.array(fc.record({ gap, fails: fc.boolean() }), { maxLength: 3 }),
  endsAfter: fc.option(gap),
});
const callers = fc.array(fc.array(call, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });

/** What befalls each message in turn. A lag and a resend together stay within the 10 s in which a copy is expected. */
const fates = fc.array(
  fc.record({
    lag: fc.constantFrom(0, 1, 600, 4 * SECOND),
    resentAfter: fc.constantFrom(null, null, 0, 2 * SECOND),
  }),
  {
    minLength: 1,
    maxLength: 12,
  },
);
const outage = fc.option(
  fc.record({ from: fc.nat(15), length: fc.constantFrom(1, 2, 5, Number.POSITIVE_INFINITY) }),
);

/** One caller's calls, one after another and all under one CallId. */
function messagesOf(calls, caller, neverEnded) {
  const messages = [];
  let tick = caller;
  const after = (wait) => {
    tick += wait;
    return new Date(Date.parse(ali.START) + tick).toISOString();
  };
  const push = (fields) =>
    messages.push({ tick, write: (id) => ali.response(fields, { id, retrievedAt: ali.nextTime() }) });
  for (const { gap, kind, position, phase2, endsAfter } of calls) {
    // Attempts that nobody answered can be told apart only by the time between them.
    const sentAt = after(kind === 'missed' ? gap + 20 * SECOND : gap);
    const fields = (kind === 'wireline' ? ali.wireline : ali.phase1)({
      number: `902555016${caller}`,
      position,
      sentAt,
      answeredAt: sentAt,
    });
    const locate = (fails, at) =>
      fails
        ? ali.locationError(fields, { sentAt: at, resultAt: at })
        : ali.fix(fields, { sentAt: at, fixedAt: at });
    if (kind === 'missed') {
      push(ali.missed(fields));
      continue;
    }
    push(kind === 'transfer' ? ali.transferred(locate(false, sentAt)) : fields);
    if (kind !== 'wireline') for (const each of phase2) push(locate(each.fails, after(each.gap)));
    if (endsAfter === null) {
      neverEnded.add(`${fields.number} ${sentAt}`);
      continue;
    }
    const endedAt = after(endsAfter);
    messages.push({ tick, write: (id) => ali.callTerminated(fields, { id, sentAt: endedAt }) });
  }
  return messages;
}

/** A link keeps its order, but for resends. Each ALI counts its message IDs from its own start. */
function carried(messages, connection, firstId, fates, outage) {
  let due = 0;
  return messages.flatMap(({ tick, write }, index) => {
    if (outage && index >= outage.from && index < outage.from + outage.length) return [];
    const { lag, resentAfter } = fates[index % fates.length];
    due = Math.max(due, tick + lag);
    const event = {
      type: 'received',
      ...origin(connection),
      news: newsOf(read(write(String(firstId + index)))),
    };
    return (resentAfter === null ? [due] : [due, due + resentAfter]).map((at) => ({ at, event }));
  });
}

function outcome(arrivals, neverEnded) {
  const desk = new MemoryDesk();
  desk.start('17');
  for (const { at, event } of arrivals.toSorted((a, b) => a.at - b.at)) {
    desk.advance(at - desk.tick);
    desk.record(event);
  }
  const { calls, missed, onScreen } = desk.board;
  const nameOf = (call) => call && `${call.callbackNumber} ${call.answeredAt ?? call.reports[0].sentAt}`;
  const seen = (call) => {
    const { site, current, failure, trail } = presentCall(call);
    const records = call.reports.map(({ digest }) => digest).sort();
    // Where a caller has rung again, a link that missed the new call may spend its end on the old one, which is over too.
    const rangAgain = calls.some(
      ({ callbackNumber, answeredAt }) =>
        callbackNumber === call.callbackNumber && answeredAt > call.answeredAt,
    );
    const over = call.ended !== undefined || (rangAgain && neverEnded.has(nameOf(call)));
    return [
      nameOf(call),
      {
        held: call.held,
        over,
        site,
        fix: current?.fix,
        error: failure?.error,
        trail: trail.map(({ fix }) => fix),
        records,
      },
    ];
  };
  const all = [...calls, ...missed];
  return {
    count: all.length,
    calls: Object.fromEntries(all.map(seen)),
    onScreen: nameOf(findCall(desk.board, onScreen)),
  };
}

test('any interleaving, duplication or loss of one of the two links gives the same board', () =>
  holds(
    fc.property(callers, fates, fates, outage, (callers, first, second, outage) => {
      const neverEnded = new Set();
      const messages = callers
        .flatMap((calls, caller) => messagesOf(calls, caller, neverEnded))
        .sort((a, b) => a.tick - b.tick);
      const { onScreen, ...calm } = outcome(
        carried(messages, 'a', 1, [{ lag: 0, resentAfter: null }]),
        neverEnded,
      );
      const raced = outcome(
        [...carried(messages, 'a', 1, first), ...carried(messages, 'b', 2, second, outage)],
        neverEnded,
      );
      expect(calm.count).toBe(callers.flat().length);
      expect({ count: raced.count, calls: raced.calls }).toEqual(calm);
      // A link that comes back can bring a call ahead of an earlier one, and the last to arrive takes the screen.
      if (!Number.isFinite(outage?.length)) expect(raced.onScreen).toBe(onScreen);
    }),
    40,
  ));
