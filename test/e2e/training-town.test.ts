import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { startDesktop } from '../support/desktop.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

test('the desktop app serves the training town, and a call is put into words from it', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const args = ['--training', '--data-dir', scratchFolder()];
  const { windows } = await startDesktop({ browser, args, userData: scratchFolder() });
  await expect.poll(() => windows[0]?.webContents.page).toBeDefined();
  const { page } = windows[0].webContents;
  const caller = () => page.getByRole('region', { name: 'Caller', exact: true }).innerText();
  await expect.poll(caller, { timeout: 20_000 }).toContain('Rive-Est Fire');

  const answers = await page.evaluate(() =>
    Promise.all(
      [{ headers: { range: 'bytes=2-5' } }, { method: 'HEAD' }].map(async (init) => {
        const response = await fetch('/map/layers/0', init);
        return [response.status, await response.text()];
      }),
    ),
  );
  expect(answers).toEqual([
    [206, 'type'],
    [200, ''],
  ]);
});
