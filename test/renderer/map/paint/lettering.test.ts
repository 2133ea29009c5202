import { expect, test } from 'vitest';
import { chain, Lettering } from '../../../../renderer/map/paint/lettering.ts';

const BOX = { left: 0, top: 0, right: 400, bottom: 400 };
const NAME = { width: 100, height: 12 };
const ACROSS = [0, 200, 400, 200];

test('blocks are joined into one road, whatever their order and direction', () => {
  const [line, ...others] = chain([
    [20, 0, 30, 0],
    [10, 0, 0, 0],
    [40, 0, 30, 0],
    [10, 0, 20, 0],
  ]);
  expect(line.map(({ x }) => x)).toEqual([40, 30, 20, 10, 0]);
  expect(others).toEqual([]);
});

test('a name is never upside down, whichever way its road was drawn', () => {
  for (const path of [
    [0, 0, 400, 400],
    [400, 400, 0, 0],
  ]) {
    const [spot] = new Lettering(BOX).claimAlong('A', [path], NAME);
    expect(spot.angle).toBeCloseTo(Math.PI / 4);
  }
});

test('at a crossroads the second name moves clear of the first', () => {
  const lettering = new Lettering(BOX);
  const [first] = lettering.claimAlong('A', [ACROSS], NAME);
  const [second] = lettering.claimAlong('B', [[200, 0, 200, 400]], NAME);
  expect(Math.abs(first.x - 200)).toBeLessThan(8);
  expect(Math.abs(second.y - 200)).toBeGreaterThan(56);
});

test('a name keeps off a mark, and off the outline of a circle', () => {
  const lettering = new Lettering(BOX, [{ x: 200, y: 200, radius: 60 }]);
  lettering.reserve({ left: 192, top: 192, right: 208, bottom: 208 });
  const [spot] = lettering.claimAlong('A', [ACROSS], NAME);
  expect(Math.abs(spot.x - 200)).toBeGreaterThan(110);
});

test.each([
  ['too short', [100, 100, 160, 100]],
  ['too crooked', [100, 100, 160, 100, 160, 160, 220, 160]],
  ['at the very edge', [0, 2, 400, 2]],
])('a road that is %s gets no name', (_, path) => {
  expect(new Lettering(BOX).claimAlong('A', [path], NAME)).toEqual([]);
});
