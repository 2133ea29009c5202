import { expect, onTestFinished, test, vi } from 'vitest';
import { percentile, report } from './report.ts';

test.each([
  [1, 10, 2, 'meets target', undefined],
  [5, 10, 2, 'meets floor', undefined],
  [11, 10, 2, 'FAILS', 1],
  [50, 100, 500, 'FAILS', 1],
  [600, 100, 500, 'meets target', undefined],
  [percentile([], 99), 10, 2, 'FAILS', 1],
])('%s against a floor of %s and a target of %s: %s', (value, floor, target, verdict, exitCode) => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => {
    log.mockRestore();
    process.exitCode = undefined;
  });
  report('Figure', value, { unit: 'ms', floor, target });
  expect(log).toHaveBeenCalledWith(expect.stringContaining(verdict));
  expect(process.exitCode).toBe(exitCode);
});

test('a percentile is a sample that was taken', () => {
  expect([50, 99, 100].map((percent) => percentile([30, 100, 4, 20], percent))).toEqual([20, 100, 100]);
});
