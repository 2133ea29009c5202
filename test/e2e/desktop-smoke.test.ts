import { _electron } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { findElectron, hasDisplay } from '../../electron/cli/find-electron.ts';
import { TestAli } from '../support/ali.ts';
import { ROOT } from '../support/build.ts';
import { fix } from '../support/messages.ts';
import { newSite } from '../support/site.ts';

it('shows a call in real Electron, whose page has no reach into Node', async ({ skip }) => {
  const executablePath = findElectron();
  // Where this test is the point of the run, a skip would pass for success.
  if (process.env.REQUIRE_ELECTRON) expect(executablePath && hasDisplay()).toBe(true);
  skip(executablePath === undefined, "Electron's binary is not installed; `npx install-electron` gets it");
  skip(!hasDisplay(), 'there is no display');

  const site = await newSite();
  // Given no path, Playwright would load the `electron` package, which starts a download.
  const app = await _electron.launch({
    executablePath,
    args: [ROOT, `--user-data-dir=${site.folder}`, ...site.args],
  });
  onTestFinished(() => app.close());
  const page = await app.firstWindow();
  const ali = await TestAli.open(site.port);
  await ali.push(fix(undefined, { latitude: '46.23456' }));

  await expect
    .poll(() => page.getByRole('region', { name: 'Caller', exact: true }).innerText())
    .toContain('46.23456');
  expect(page.url()).toBe('ali-console://app/');
  expect(await page.evaluate(() => [typeof require, typeof process, isSecureContext])).toEqual([
    'undefined',
    'undefined',
    true,
  ]);
  await ali.close();
});
