import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newsIn } from '../../shared/calls/colleague-news.ts';
import { decide } from '../../shared/calls/decide.ts';
import { reportInForce } from '../../shared/calls/present.ts';
import { shareCall } from '../../shared/centre/shared-call.ts';
import { sharedCallShape } from '../../shared/centre/shared-call-shape.ts';
import { pushed } from '../shared/calls/entries.ts';
import { MemoryDesk, origin, started } from './memory-desk.ts';
import { holds } from './seeded.ts';

const POSITIONS = ['17', '18', '19'];

/** Three positions and two callers. Each account of a call may be heard late, twice or never. */
class Room {
  accounts = [];
  #fixes = 0;
  desks = POSITIONS.map((position, index) => {
    const desk = Object.assign(new MemoryDesk(), { position, tick: index * 987_654 });
    desk.record(started(position));
    desk.record({ type: 'link-up', ...origin('a') });
    return desk;
  });

  /** A caller's latitude is their number, and each fix is newer than the last. */
  #fix(caller, answers) {
    const determinedAt = new Date(++this.#fixes * 1000).toISOString();
    const shape = { kind: 'circle', centre: { latitude: caller, longitude: 1 }, radius: this.#fixes };
    const phase2 = { kind: 'fix', shape, determinedAt };
    return pushed(caller, { callbackNumber: `902555016${caller}`, esrd: '9025550104', phase2 }, answers);
  }

  callAt = (desk, caller) => desk.board.calls.find(({ callIds }) => callIds.includes(`C${caller}`));

  account(desk, call) {
    const shared = JSON.parse(JSON.stringify(shareCall(call, desk.position, desk.tick)));
    expect(sharedCallShape.safeParse(shared).error).toBeUndefined();
    return { member: desk.position, shared };
  }

  hear(desk, { member, shared }) {
    const news = newsIn(desk.board, shared, { member, workstation: desk.position, tick: desk.tick });
    if (news) desk.record({ type: 'colleague', member, by: { position: '0', user: 'u' }, ...news });
    return news;
  }

  play({ kind, at, caller, pick }) {
    const desk = this.desks[at];
    const call = this.callAt(desk, caller);
    if (kind === 'wait') for (const each of this.desks) each.advance(pick * 1000);
    else if (kind === 'push') {
      const event = this.#fix(caller);
      for (const each of this.desks.filter((_, index) => index === at || pick & (1 << index)))
        each.record(event);
    } else if (kind === 'hear') {
      const account = this.accounts.at(-1 - (pick % 4));
      if (account) this.hear(desk, account);
    } else if (call && kind === 'answer') {
      const asked = call.rebids.findLast(({ state }) => state === 'waiting');
      if (asked) desk.record(this.#fix(caller, asked.id));
    } else if (call) {
      const { action } = decide(
        desk.board,
        { type: kind, call: call.key, report: call.preview ?? '' },
        `R${this.accounts.length}`,
      );
      if (action) desk.record({ type: 'action', action, by: { position: desk.position, user: 'u' } });
    }
    if (call) this.accounts.push(this.account(desk, this.callAt(desk, caller)));
  }
}

const KINDS = [
  'push',
  'wait',
  'wait',
  'hear',
  'hear',
  'hear',
  'take',
  'rebid',
  'rebid',
  'answer',
  'answer',
  'accept',
  'discard',
];
const step = fc.record({
  kind: fc.constantFrom(...KINDS),
  at: fc.nat(2),
  caller: fc.constantFrom(1, 1, 1, 2),
  pick: fc.nat(50),
});
const shifts = fc.array(step, { minLength: 40, maxLength: 120 });
const radiusOf = ({ record }) => record.phase2.shape.radius;

test('a colleague never brings another caller’s fix, an older fix or a shorter timer', () =>
  holds(
    fc.property(shifts, (steps) => {
      const room = new Room();
      for (const each of steps) {
        const desk = room.desks[each.at];
        const before = desk.board.calls;
        room.play(each);
        if (each.kind !== 'hear') continue;
        for (const call of desk.board.calls) {
          const callers = call.reports.map(({ record }) => `C${record.phase2.shape.centre.latitude}`);
          expect([...new Set(callers)]).toEqual(call.callIds);
          const was = before.find(({ key }) => key === call.key);
          if (was) expect(radiusOf(reportInForce(call))).toBeGreaterThanOrEqual(radiusOf(reportInForce(was)));
          const due = Math.max(
            was?.timer.until ?? 0,
            ...call.reports.map(({ received }) => received.tick + 35_000),
          );
          if (due > desk.tick) expect(call.timer.until).toBeGreaterThanOrEqual(due);
        }
      }
    }),
    100,
  ));

test('once all have been heard, every position has each fix once, and a repeat is no news', () =>
  holds(
    fc.property(shifts, (steps) => {
      const room = new Room();
      for (const each of steps) room.play(each);
      const exchange = () =>
        room.desks.flatMap((teller) =>
          teller.board.calls.flatMap((call) =>
            room.desks.flatMap(
              (desk) => (desk !== teller && room.hear(desk, room.account(teller, call))) || [],
            ),
          ),
        );
      exchange();
      exchange();
      expect(exchange()).toEqual([]);
      const [first, ...others] = room.desks.map(({ board }) =>
        board.calls.map(({ reports }) => reports.map(radiusOf).sort().join()).sort(),
      );
      for (const fixes of others) expect(fixes).toEqual(first);
      const all = first.flatMap((fixes) => fixes.split(','));
      expect(new Set(all).size).toBe(all.length);
      for (const { at, caller } of steps.slice(0, 3)) room.play({ kind: 'end', at, caller });
      exchange();
      expect(exchange()).toEqual([]);
    }),
    100,
  ));
