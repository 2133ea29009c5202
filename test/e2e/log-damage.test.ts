import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startWebHost } from '../../electron/web/web-host.ts';
import { launchProfile } from '../support/browser.ts';
import { ROOT } from '../support/build.ts';
import { fix, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';
import { scratchFolder, startWorkstation } from '../support/workstation.ts';

const { openScreen } = withBrowser();

test('a log whose files are overwritten with rubbish is rebuilt at the next start', async () => {
  const workstation = await startWorkstation();
  await (await workstation.dial()).push(fix());
  const rendererDir = join(ROOT, 'dist/renderer');
  const host = await startWebHost({ backend: workstation.station, port: 0, rendererDir });
  onTestFinished(() => host.close());
  const profile = scratchFolder();
  async function showsTheCall() {
    await using browser = await launchProfile(profile);
    const [page] = browser.pages();
    await page.goto(host.url);
    await page.getByRole('button', { name: 'Recent calls' }).click();
    await expect
      .poll(() => page.getByRole('region', { name: 'Recent calls' }).innerText())
      .toContain('46.23456');
  }

  await showsTheCall();
  const files = readdirSync(join(profile, 'Default/IndexedDB'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  expect(files).not.toEqual([]);
  for (const file of files) writeFileSync(file, Buffer.alloc(statSync(file).size, 'rubbish'));
  await showsTheCall();
});

test('a log that cannot be upgraded is rebuilt newest first, with progress, beside the live call', async () => {
  const workstation = await startWorkstation();
  const ali = await workstation.dial();
  await ali.push(wireline());
  workstation.clock.advance(1000);
  await ali.push(fix());
  const { station } = workstation;
  const olderPages = Promise.withResolvers();
  let pages = 0;
  const screen = await openScreen(
    {
      subscribe: (listener) => station.subscribe(listener),
      async request(command) {
        // The first page holds only the newest entry, as if the journal were long.
        if (++pages === 1) return station.request({ ...command, after: command.through - 1 });
        await olderPages.promise;
        return station.request(command);
      },
    },
    {
      beforeLoad: `indexedDB.open('location-log-${workstation.view().workstation}', 10).onupgradeneeded =
        ({ target }) => {
          target.result.createObjectStore('calls', { keyPath: 'damaged' });
          target.result.onversionchange = () => target.result.close();
        };`,
    },
  );
  await screen.shows('Caller', '46.23456');
  await screen.button('Recent calls').click();
  await screen.shows('Recent calls', '46.23456', '%');
  await screen.lacks('Recent calls', '142 MAPLE ST');
  olderPages.resolve();
  await screen.shows('Recent calls', '142 MAPLE ST');
  await expect.poll(() => screen.text('Recent calls')).not.toContain('%');
  await screen.lacks('Recent calls', 'cannot be kept up to date');
});
