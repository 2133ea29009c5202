/** `npm test`: gets a browser and sox if they are missing, then runs vitest with any arguments given. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser } from './find-browser.ts';
import { run } from './run.mjs';

function hasSox(): boolean {
  return spawnSync('sox', ['--version']).status === 0;
}

async function installFromDebian(): Promise<void> {
  const missing = [...(findBrowser() === undefined ? ['chromium'] : []), ...(hasSox() ? [] : ['sox'])];
  if (missing.length === 0) return;
  console.log(`Getting ${missing.join(' and ')} from apt.`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  await run('apt-get', ['update', '-qq'], { env });
  await run('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', ...missing], { env });
}

async function getBrowser(): Promise<void> {
  console.log('No Chrome, Edge or Chromium was found. Getting Chromium.');
  await run(process.execPath, ['node_modules/playwright-core/cli.js', 'install', '--no-shell', 'chromium']);
}

async function test(): Promise<number> {
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) await installFromDebian();
  if (findBrowser() === undefined) await getBrowser();
  if (findBrowser() === undefined) {
    console.error(
      'No browser could be installed. Install Chrome, Edge or Chromium, or set CHROMIUM to its path.',
    );
    return 1;
  }
  if (!hasSox()) console.log('sox is not installed, so the tests on MF recordings will be skipped.');
  return run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
}

process.exitCode = await test();
