import { uptime } from 'node:os';
import { type Clock, SECOND, type Undo } from '../../shared/time.ts';
import { countingSleep } from './counting-sleep.ts';

/** Node runs a timer at once if its delay does not fit in 32 bits, and prints a warning if it is negative. */
const LONGEST_DELAY = 2 ** 31 - 1;

const processClock: Clock = {
  wall: (): number => Date.now(),
  monotonic: (): number => performance.now(),
  after(milliseconds: number, callback: () => void): Undo {
    const timer = setTimeout(callback, Math.min(Math.max(0, Math.ceil(milliseconds)), LONGEST_DELAY));
    return () => clearTimeout(timer);
  },
};

export const systemClock: Clock = countingSleep(processClock, () => uptime() * SECOND);
