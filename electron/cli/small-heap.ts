import { setFlagsFromString } from 'node:v8';

/**
 * V8 sizes its heap by the machine's memory, so a burst would swell the station to some 290 MB around 15 MB of live
 * data. These two flags are read at each collection, and so still work once the process has begun. Neither is a
 * limit: a backlog for a failing disk can grow as it must.
 */
export function keepHeapSmall(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=50');
}
