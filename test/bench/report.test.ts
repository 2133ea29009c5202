import { expect, onTestFinished, test, vi } from 'vitest';
import { percentile, report } from './report.ts';

test.each([
  [10, /10 ms +target 10 ms +met +floor 2 ms \(bare\)/, undefined],
  [11, /MISSED/, 1],
  [percentile([], 99), /MISSED/, 1],
  [undefined, /unknown +target 10 ms +floor/, undefined],
])('a figure of %s against a target of 10 prints %s', (value, line, exitCode) => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => {
    log.mockRestore();
    process.exitCode = undefined;
  });
  report('Figure', value, { unit: 'ms', floor: { value: 2, of: 'bare' }, target: 10 });
  expect(log).toHaveBeenCalledWith(expect.stringMatching(line));
  expect(process.exitCode).toBe(exitCode);
});

test('a percentile is a sample that was taken', () => {
  expect([50, 99, 100].map((percent) => percentile([30, 100, 4, 20], percent))).toEqual([20, 100, 100]);
});
