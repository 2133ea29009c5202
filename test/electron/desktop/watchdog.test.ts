import { expect, test, vi } from 'vitest';
import { Watchdog } from '../../../electron/desktop/watchdog.ts';
import { ManualClock } from '../../support/manual-clock.ts';

function watching(clock = new ManualClock()) {
  const page = { ping: vi.fn(), onHang: vi.fn() };
  const watchdog = new Watchdog(clock, page);
  watchdog.start();
  return { clock, watchdog, ...page };
}

test('a page that answers is left alone, and one that misses five pings is hung, once', () => {
  const { clock, watchdog, ping, onHang } = watching();
  ping.mockImplementation(() => watchdog.answered());
  clock.advance(60_000);
  ping.mockReset();
  clock.advance(5999);
  expect(onHang).not.toHaveBeenCalled();
  clock.advance(1);
  expect(onHang).toHaveBeenCalledOnce();
  expect(clock.pending).toBe(0);
});

test('a page that hangs as it loads is given 20 s', () => {
  const { clock, onHang } = watching();
  clock.advance(19_999);
  expect(onHang).not.toHaveBeenCalled();
  clock.advance(1);
  expect(onHang).toHaveBeenCalledOnce();
});

test('a timer that runs an hour late, as after sleep, counts as one ping', () => {
  const clock = new ManualClock();
  const { watchdog, onHang } = watching({ ...clock, after: (_, run) => clock.after(3_600_000, run) });
  watchdog.answered();
  clock.advance(3_600_000);
  expect(onHang).not.toHaveBeenCalled();
});

test('starting again and stopping leave no timer', () => {
  const { clock, watchdog } = watching();
  watchdog.start();
  watchdog.stop();
  expect(clock.pending).toBe(0);
});
