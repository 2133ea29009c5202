import { expect, onTestFinished, test, vi } from 'vitest';
import { Underlay } from '../../../renderer/gis/underlay.ts';
import { blankSheet } from '../../../renderer/map/paint/sheet.ts';

const close = vi.fn();
const TILES = { ...blankSheet(), images: [{ image: { close } }] };

test('a prompt basemap is painted at once, with no second painting', async () => {
  const again = vi.fn();
  expect(await new Underlay(again).sheet('here', async () => TILES)).toBe(TILES);
  expect(again).not.toHaveBeenCalled();
});

test('a stalled basemap is left out, is asked for no more, and is painted only where it belongs', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { promise, resolve } = Promise.withResolvers();
  const [again, read] = [vi.fn(), vi.fn(() => promise)];
  const underlay = new Underlay(again);
  const first = underlay.sheet('here', read);
  await vi.runAllTimersAsync();
  expect(await first).toEqual(blankSheet());
  expect(await underlay.sheet('there', read)).toEqual(blankSheet());

  resolve(TILES);
  await promise;
  expect(again).toHaveBeenCalledOnce();
  expect(await underlay.sheet('here', read)).toBe(TILES);
  expect(read).toHaveBeenCalledOnce();
  expect(close).not.toHaveBeenCalled();
  expect(await underlay.sheet('there', async () => blankSheet())).toEqual(blankSheet());
  expect(close).toHaveBeenCalledOnce();
});
