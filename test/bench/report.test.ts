import { expect, onTestFinished, test, vi } from 'vitest';
import { percentile, report } from './report.ts';

test.each([
  [10, false, /10 ms +target 10 ms +met +floor 2 ms \(bare\)/, undefined],
  [11, true, /met/, undefined],
  [9, true, /MISSED/, 1],
  [11, false, /MISSED/, 1],
  [percentile([], 99), false, /MISSED/, 1],
  [undefined, false, /unknown +target 10 ms +floor/, undefined],
])('a figure of %s against a target of 10 (at least: %s) prints %s', (value, atLeast, line, exitCode) => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => {
    log.mockRestore();
    process.exitCode = undefined;
  });
  report('Figure', value, { unit: 'ms', floor: { value: 2, of: 'bare' }, target: 10, atLeast });
  expect(log).toHaveBeenCalledWith(expect.stringMatching(line));
  expect(process.exitCode).toBe(exitCode);
});

test('a percentile is a sample that was taken', () => {
  expect([50, 99, 100].map((percent) => percentile([30, 100, 4, 20], percent))).toEqual([20, 100, 100]);
});
