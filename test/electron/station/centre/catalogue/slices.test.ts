import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Slices } from '../../../../../electron/station/centre/catalogue/slices.ts';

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
