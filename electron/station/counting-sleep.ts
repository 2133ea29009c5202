import { type Clock, MINUTE, SECOND, type Undo } from '../../shared/time.ts';

/** Some systems give their uptime in whole seconds. A sleep is counted this much short, so that no timer ends early. */
const UPTIME_GRAIN = SECOND;

interface Timer {
  readonly due: number;
  readonly callback: () => void;
  cancel: Undo;
}

/**
 * A clock that runs on while the machine sleeps. On Linux and macOS the monotonic clock stands still then, and an
 * hour-old fix would read as seconds old. The wall clock only prompts a look, since a person can set it. What tells
 * a sleep from that is `uptime`, the milliseconds since the machine started, which is dearer to read.
 *
 * The look is part of every reading, so nothing is stamped with the old time and then leapt over.
 */
export function countingSleep(base: Clock, uptime: () => number): Clock {
  const timers = new Set<Timer>();
  let slept = 0;
  let mark = { awake: base.monotonic(), wall: base.wall(), uptime: uptime() };

  function arm(timer: Timer, milliseconds: number): void {
    timer.cancel();
    timer.cancel = base.after(milliseconds, () => {
      timers.delete(timer);
      timer.callback();
    });
  }

  function countSleep(): void {
    const next = { uptime: uptime(), awake: base.monotonic(), wall: base.wall() };
    const unseen = next.uptime - mark.uptime - (next.awake - mark.awake) - UPTIME_GRAIN;
    mark = next;
    if (unseen < UPTIME_GRAIN) return;
    slept += unseen;
    for (const timer of timers) arm(timer, timer.due - next.awake - slept);
  }

  function monotonic(): number {
    const awake = base.monotonic() - mark.awake;
    // The mark is also renewed each minute, so that the slow drift between clocks never adds up to a sleep.
    if (awake > MINUTE || Math.abs(base.wall() - mark.wall - awake) > UPTIME_GRAIN) countSleep();
    return base.monotonic() + slept;
  }

  return {
    wall: (): number => base.wall(),
    monotonic,
    after(milliseconds: number, callback: () => void): Undo {
      const timer: Timer = { due: monotonic() + milliseconds, callback, cancel: () => undefined };
      timers.add(timer);
      arm(timer, milliseconds);
      return () => {
        timers.delete(timer);
        timer.cancel();
      };
    },
  };
}
