import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { simulateScenario } from '../../../electron/cli/simulate-scenario.ts';
import { isLive } from '../../../shared/calls/call.ts';
import { scratchFolder, startWorkstation } from '../../support/workstation.ts';

vi.mock('../../../electron/cli/quit-signal.ts', () => ({ quitSignal: () => new Promise(() => undefined) }));

async function simulate(settings) {
  const desk = await startWorkstation(settings);
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  const scenario = join(scratchFolder(), 'short.json');
  const steps = [{ after: 'fix', do: 'say', text: { en: 'Look', fr: 'Regardez' } }, { do: 'hang-up' }];
  writeFileSync(
    scenario,
    JSON.stringify({ version: 1, title: 'A', caller: { at: 'Town Hall', firstFixAfter: 0 }, steps }),
  );
  const to = [{ host: '127.0.0.1', port: desk.port }];
  return { desk, log, run: () => simulateScenario({ to, position: '17', language: 'fr', scenario }) };
}

test('a scenario file is played to its end, with its instructions printed', async () => {
  const { desk, log, run } = await simulate();
  await run();
  expect(log).toHaveBeenCalledWith('>> Regardez');
  await expect.poll(() => desk.view().calls.map(isLive)).toEqual([false]);
});

test('a workstation that does not allow this machine is reported', async () => {
  const { run } = await simulate({
    links: [{ type: 'bell-aqs', host: '127.0.0.1', port: 0, allow: ['192.0.2.10'] }],
  });
  await expect(run()).rejects.toThrow('No workstation opened a session');
});
