import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { simulateCalls } from '../../../electron/cli/simulate-calls.ts';
import { isLive } from '../../../shared/calls/call.ts';
import { startWorkstation } from '../../support/workstation.ts';

vi.mock('../../../electron/cli/quit-signal.ts', () => ({ quitSignal: () => new Promise(() => undefined) }));

async function simulate(settings) {
  const desk = await startWorkstation(settings);
  const keyboard = new PassThrough();
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(keyboard);
  vi.spyOn(console, 'log').mockImplementation(() => undefined);
  onTestFinished(() => vi.restoreAllMocks());
  const exit = simulateCalls({ to: [{ host: '127.0.0.1', port: desk.port }], position: '17' });
  return { desk, keyboard, exit };
}

test('it places one call unasked and more as they are typed, and hangs them up as it quits', async () => {
  const { desk, keyboard, exit } = await simulate();
  const live = () => desk.view().calls.map(isLive);
  await expect.poll(live).toEqual([true]);
  keyboard.write('wireline\r\n');
  await expect.poll(live).toHaveLength(2);
  keyboard.write(' Quit\n');
  expect(await exit).toBe(0);
  await expect.poll(live).toEqual([false, false]);
});

test('it fails when no workstation let it in', async () => {
  const { desk, keyboard, exit } = await simulate({
    links: [{ type: 'bell-aqs', host: '127.0.0.1', port: 0, allow: ['192.0.2.10'] }],
  });
  keyboard.write('quit\n');
  expect(await exit).toBe(1);
  expect(desk.view().calls).toEqual([]);
});
