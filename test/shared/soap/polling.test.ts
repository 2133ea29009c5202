import { expect, it } from 'vitest';
import { afterPoll, MAX_HURRIED, UNPOLLED } from '../../../shared/soap/polling.ts';

function states(...results) {
  let state = UNPOLLED;
  return results.map((result) => {
    state = afterPoll(state, result, 7000);
    return state;
  });
}

it('goes down at the third missed poll in a row, and backs off to the usual interval', () => {
  const all = states('answered', 'missed', 'missed', 'missed', 'missed', 'answered', 'missed');
  expect(all.map(({ up }) => up)).toEqual([true, true, true, false, false, true, true]);
  expect(all.map(({ wait }) => wait)).toEqual([7000, 2000, 4000, 6000, 7000, 7000, 2000]);
});

it('pauses even when the ALI always has more', () => {
  const waits = states(...Array(MAX_HURRIED + 1).fill('more')).map(({ wait }) => wait);
  expect(waits).toEqual([...Array(MAX_HURRIED).fill(0), 7000]);
});
