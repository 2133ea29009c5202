import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createStore } from '../../../renderer/bridge/store.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const now = { at: '2026-06-04T19:51:10.000Z', tick: 5000 };
const unchanged = { changed: [], removed: [] };

function started() {
  const feed = { unsubscribe: vi.fn() };
  const store = createStore({
    subscribe(listener) {
      feed.send = listener;
      return feed.unsubscribe;
    },
  });
  const stop = store.start();
  feed.send({ type: 'snapshot', now, view: { calls: [], missed: [], logHead: 0 } });
  return { store, feed, stop };
}

test('station time runs on between events, and three missed pulses mean silence', () => {
  const { store, feed } = started();
  vi.advanceTimersByTime(3000);
  expect(store.read()).toMatchObject({ now: { tick: 8000 }, silent: false });
  vi.advanceTimersByTime(1000);
  expect(store.read()).toMatchObject({ feed: { type: 'running' }, silent: true });
  feed.send({ type: 'pulse', now: { ...now, tick: 9100 } });
  expect(store.read()).toMatchObject({ now: { tick: 9100 }, silent: false });
});

test('the first patch of a burst is drawn at once, and the rest together', () => {
  const { store, feed } = started();
  vi.advanceTimersByTime(100);
  const drawn = [];
  store.subscribe(() => drawn.push(store.read().feed.view.logHead));
  for (let logHead = 1; logHead <= 500; logHead++) {
    feed.send({ type: 'patch', now, patch: { calls: unchanged, missed: unchanged, rest: { logHead } } });
  }
  vi.advanceTimersByTime(100);
  expect(drawn).toEqual([1, 500]);
});

test('a new call on screen is drawn at once, however busy the rest of the board', () => {
  const { store, feed } = started();
  vi.advanceTimersByTime(100);
  const arrive = (key, rest) => {
    const calls = { changed: [{ key }], removed: [] };
    feed.send({ type: 'patch', now, patch: { calls, missed: unchanged, rest } });
  };
  arrive('theirs');
  arrive('theirs too');
  expect(store.read().feed.view.calls).toHaveLength(1);
  arrive('ours', { onScreen: 'ours' });
  expect(store.read().feed.view.onScreen).toBe('ours');
});

test('stopping leaves no timer or subscription', () => {
  const { feed, stop } = started();
  stop();
  expect(vi.getTimerCount()).toBe(0);
  expect(feed.unsubscribe).toHaveBeenCalledOnce();
});
