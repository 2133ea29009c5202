/** `npm test`: gets a browser, sox and nats-server if they are missing, then runs vitest with any arguments given. */
import { spawnSync } from 'node:child_process';
import { existsSync, globSync, mkdirSync, rmSync } from 'node:fs';
import { findBrowser } from './find-browser.ts';
import { findNatsServer, NO_NATS_SERVER, UNPACKED } from './find-nats-server.ts';
import { run } from './run.mjs';

const isDebian = existsSync('/etc/debian_version');
const isRoot = process.getuid?.() === 0;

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

/** Installing the package would start a service, and enable it at each boot. Unpacking it needs no root either. */
async function unpackNatsServer(): Promise<void> {
  console.log('Getting nats-server from apt.');
  rmSync(UNPACKED, { recursive: true, force: true });
  mkdirSync(UNPACKED, { recursive: true });
  if (isRoot) await run('apt-get', ['update', '-qq']);
  await run('apt-get', ['download', '-qq', 'nats-server'], { cwd: UNPACKED });
  for (const file of globSync('*.deb', { cwd: UNPACKED }))
    await run('dpkg-deb', ['--extract', file, '.'], { cwd: UNPACKED });
}

async function getBrowser(): Promise<void> {
  console.log('No Chrome, Edge or Chromium was found. Getting Chromium.');
  await run(process.execPath, ['node_modules/playwright-core/cli.js', 'install', '--no-shell', 'chromium']);
}

async function test(): Promise<number> {
  if (isDebian && isRoot) await installFromDebian();
  if (isDebian && findNatsServer() === undefined) await unpackNatsServer();
  if (findBrowser() === undefined) await getBrowser();
  if (findBrowser() === undefined) {
    console.error(
      'No browser could be installed. Install Chrome, Edge or Chromium, or set CHROMIUM to its path.',
    );
    return 1;
  }
  if (!hasSox()) console.log('sox is not installed, so the tests on MF recordings will be skipped.');
  if (findNatsServer() === undefined) console.error(NO_NATS_SERVER);
  return run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
}

process.exitCode = await test();
