import { expect, test, vi } from 'vitest';
import { Lanes, PATIENCE } from '../../../../electron/station/map/lanes.ts';
import { ManualClock } from '../../../support/manual-clock.ts';

test('a place that hangs does not hold up another', async () => {
  const lanes = new Lanes(2, new ManualClock());
  const hang = vi.fn(() => new Promise(() => undefined));
  for (let times = 0; times < 5; times++) void lanes.run('share', hang);
  expect(await lanes.run('disk', async () => 'read')).toBe('read');
  expect(hang).toHaveBeenCalledOnce();
});

test('work past its deadline keeps its lane until it ends, and work that never began is dropped', async () => {
  const clock = new ManualClock();
  const lanes = new Lanes(1, clock);
  const hung = Promise.withResolvers();
  const [dropped, later] = [vi.fn(async () => 1), vi.fn(async () => 2)];
  const late = [lanes.run('a', () => hung.promise), lanes.run('b', dropped)];
  clock.advance(PATIENCE);
  for (const result of late) await expect(result).rejects.toThrow('no answer in 20 s');

  const result = lanes.run('c', later);
  expect(later).not.toHaveBeenCalled();
  hung.reject(new Error('the share is gone'));
  expect(await result).toBe(2);
  expect(dropped).not.toHaveBeenCalled();
  expect(clock.pending).toBe(0);
});
