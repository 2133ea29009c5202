/**
 * Loaded into a station's process, this makes its timers a hundred times longer. After a second of a slow disk the
 * station acknowledges without a flush, by design, and a busy test machine must not pass for a failing disk.
 */
import { systemClock } from '../../electron/station/system-clock.ts';

const { after } = systemClock;
systemClock.after = (milliseconds, callback) => after(milliseconds * 100, callback);
