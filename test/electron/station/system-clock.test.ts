import { expect, it, onTestFinished, vi } from 'vitest';
import { systemClock } from '../../../electron/station/system-clock.ts';

it('runs an overdue timer without a warning, and neither a distant nor a cancelled one', async () => {
  const warning = vi.spyOn(process, 'emitWarning');
  onTestFinished(() => warning.mockRestore());
  const early = vi.fn();
  onTestFinished(systemClock.after(2 ** 32, early));
  systemClock.after(0, early)();
  await new Promise((resolve) => systemClock.after(-5, resolve));
  expect(early).not.toHaveBeenCalled();
  expect(warning).not.toHaveBeenCalled();
});
