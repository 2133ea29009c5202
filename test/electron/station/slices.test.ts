import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Slices, SpareSlices } from '../../../electron/station/slices.ts';

test('long work goes on only after the Ok that waits for the journal', async () => {
  const { promise: flush, resolve } = Promise.withResolvers();
  const done = [];
  const work = new Slices(undefined, { flushed: () => flush }).next().then(() => done.push('work'));
  for (let turn = 0; turn < 5; turn++) await nextTurn();
  flush.then(async () => undefined).then(() => done.push('Ok'));
  resolve();
  await work;
  expect(done).toEqual(['Ok', 'work']);
});

test('spare work lets a timer go first once the journal has grown, and stops when told', async () => {
  const stopping = new AbortController();
  const journal = { seq: 1, flushed: async () => undefined };
  const slices = new SpareSlices(stopping.signal, journal);
  journal.seq++;
  expect(await Promise.race([slices.next().then(() => 'work'), sleep(5, 'timer')])).toBe('timer');
  stopping.abort();
  await expect(slices.next()).rejects.toThrow('aborted');
});
