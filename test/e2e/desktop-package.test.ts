import { execFile } from 'node:child_process';
import { globSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { extractAll } from '@electron/asar';
import { expect, it, onTestFinished } from 'vitest';
import { TestAli } from '../support/ali.ts';
import { launchBrowser } from '../support/browser.ts';
import { ROOT } from '../support/build.ts';
import { startDesktop } from '../support/desktop.ts';
import { fix } from '../support/messages.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { newSite } from '../support/site.ts';

/** Packs the real app.asar around an empty file that stands for Electron, so that nothing is downloaded. */
async function packAndUnpack() {
  const folder = scratchFolder();
  const [placeholder, output, unpacked] = ['electron', 'output', 'app'].map((name) => join(folder, name));
  mkdirSync(placeholder);
  writeFileSync(join(placeholder, 'electron'), '');
  const args = [
    '--linux',
    'dir',
    '--x64',
    `-c.electronDist=${placeholder}`,
    `-c.directories.output=${output}`,
  ];
  await promisify(execFile)(process.execPath, ['node_modules/electron-builder/cli.js', ...args], {
    cwd: ROOT,
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  });
  extractAll(join(output, 'linux-unpacked/resources/app.asar'), unpacked);
  return unpacked;
}

it('packages only the build and the schemas, and those are enough to show a call', async () => {
  const from = await packAndUnpack();
  expect(globSync('*', { cwd: from }).sort()).toEqual(['dist', 'package.json', 'schemas']);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const { args, port } = await newSite();
  const { windows } = await startDesktop({ browser, args, from, userData: scratchFolder() });
  await expect.poll(() => windows[0]?.webContents.page).toBeDefined();
  const ali = await TestAli.open(port);
  await ali.push(fix(undefined, { latitude: '46.23456' }));
  const caller = windows[0].webContents.page.getByRole('region', { name: 'Caller', exact: true });
  await expect.poll(() => caller.innerText()).toContain('46.23456');
  await ali.close();
}, 180_000);
