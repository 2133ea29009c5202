import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SECOND } from '../../shared/time.ts';
import { MemoryDesk } from './memory-desk.ts';
import { holds } from './seeded.ts';
import { Shift, steps } from './shift.ts';

const isOver = ({ settled, refused, unheard, tick }, now) =>
  settled || (refused && unheard.size === 0) || now - tick >= 60 * SECOND;

test('no order of events allows a rebid early, twice, or on a wireline or ended call', async () => {
  let allowed = 0;
  const onRebid = ({ tick, number, unheard }, call, earlier) => {
    allowed++;
    expect(['tower', 'fix']).toContain(call.kind);
    expect(call.hungUp ?? call.endedHere, 'the call is over').toBeUndefined();
    expect([number, unheard.size > 0]).toEqual([call.fields.number, true]);
    expect(tick - call.locatedAt, 'time since Phase II').toBeGreaterThanOrEqual(35 * SECOND);
    for (const request of earlier.filter((each) => each.kind === 'rebid' && each.number === number)) {
      expect(isOver(request, tick), 'the last rebid is over').toBe(true);
      if (request.call === call)
        expect(tick - request.tick, 'time since the click').toBeGreaterThanOrEqual(35 * SECOND);
    }
  };
  await holds(
    fc.asyncProperty(steps, (list) => Object.assign(new Shift(new MemoryDesk()), { onRebid }).play(list)),
    80,
  );
  expect(allowed).toBeGreaterThan(40);
});
