/** `npm test`: gets a browser if there is none, then runs vitest with any arguments given. */
import { existsSync } from 'node:fs';
import { findBrowser } from './find-browser.ts';
import { run } from './run.mjs';

async function installFromDebian(): Promise<void> {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  await run('apt-get', ['update', '-qq'], { env });
  await run('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', 'chromium'], { env });
}

async function getBrowser(): Promise<void> {
  console.log('No Chrome, Edge or Chromium was found. Getting Chromium.');
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) await installFromDebian();
  if (findBrowser() !== undefined) return;
  await run(process.execPath, ['node_modules/playwright-core/cli.js', 'install', '--no-shell', 'chromium']);
}

async function test(): Promise<number> {
  if (findBrowser() === undefined) await getBrowser();
  if (findBrowser() === undefined) {
    console.error(
      'No browser could be installed. Install Chrome, Edge or Chromium, or set CHROMIUM to its path.',
    );
    return 1;
  }
  return run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
}

process.exitCode = await test();
