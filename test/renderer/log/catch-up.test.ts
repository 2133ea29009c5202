import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CatchUp } from '../../../renderer/log/catch-up.ts';
import { clip, merge } from '../../../renderer/log/coverage.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A journal that answers with its newest ten entries, and a store that keeps coverage alone. */
function setUp(durable = Number.POSITIVE_INFINITY) {
  const world = { durable, stored: [], asked: [], reports: [], answering: true };
  const database = {
    readCoverage: async () => world.stored,
    storePage: async (page, read) => {
      world.stored = merge([...world.stored, ...clip(read, { after: 0, through: page.durable })]);
    },
  };
  const request = async ({ after, through }) => {
    world.asked.push([after, through]);
    const value = { after: Math.max(after, through - 10), through, durable: world.durable };
    if (value.after < world.withheld) Object.assign(value, { after: world.withheld, withheld: true });
    return world.answering ? { ok: true, value } : { ok: false, refusal: 'unavailable' };
  };
  const report = (progress) => world.reports.push(progress.percent ?? progress.kind);
  return { world, start: () => new CatchUp({ database, bridge: { request }, report }) };
}

test('a rebuild runs newest first and reports its progress', async () => {
  const { world, start } = setUp();
  start().follow(25);
  await vi.runAllTimersAsync();
  expect(world.asked).toEqual([
    [0, 25],
    [0, 15],
    [0, 5],
  ]);
  expect(world.reports).toEqual([40, 80, 'level']);
});

test('a burst is read in one request, and never while its calls are being painted', async () => {
  const { world, start } = setUp();
  const catchUp = start();
  for (const head of [1, 2, 3, 4]) catchUp.follow(head);
  await vi.advanceTimersByTimeAsync(100);
  expect(world.asked).toEqual([]);
  await vi.runAllTimersAsync();
  expect(world.asked).toEqual([[0, 4]]);
});

test('entries that were not flushed are read once in a run, and again in the next', async () => {
  const { world, start } = setUp(5);
  start().follow(8);
  await vi.runAllTimersAsync();
  start().follow(9);
  await vi.runAllTimersAsync();
  expect(world.asked).toEqual([
    [0, 8],
    [5, 9],
  ]);
});

test('entries that have been flushed since they were read are not read again', async () => {
  const { world, start } = setUp(5);
  const catchUp = start();
  catchUp.follow(8);
  await vi.runAllTimersAsync();
  world.durable = 9;
  catchUp.follow(9);
  await vi.runAllTimersAsync();
  expect(world.asked.at(-1)).toEqual([8, 9]);
  expect(world.stored).toEqual([{ after: 0, through: 9 }]);
});

test('a failure is reported and tried again, and stopping leaves no timer', async () => {
  const { world, start } = setUp();
  const catchUp = start();
  world.answering = false;
  catchUp.follow(3);
  await vi.advanceTimersByTimeAsync(1000);
  world.answering = true;
  await vi.runAllTimersAsync();
  expect(world.reports).toEqual(['failing', 'level']);
  catchUp.follow(4);
  catchUp.stop();
  expect(vi.getTimerCount()).toBe(0);
});

test('it rests level at what is withheld, asks for it once, and goes on after a sign-in', async () => {
  const { world, start } = setUp();
  world.withheld = 18;
  const catchUp = start();
  for (const head of [25, 26]) {
    catchUp.follow(head);
    await vi.runAllTimersAsync();
  }
  expect(world.asked).toEqual([
    [0, 25],
    [25, 26],
  ]);
  expect(world.reports).toEqual(['level', 'level']);
  world.withheld = undefined;
  catchUp.follow(26, true);
  await vi.runAllTimersAsync();
  expect(world.stored).toEqual([{ after: 0, through: 26 }]);
});
