/** `npm start`: builds, then opens the desktop app, or serves the console for a browser where that cannot run. */
import { findElectron, hasDisplay } from '../electron/cli/find-electron.ts';
import { openDesktop, SERVE_INSTEAD } from '../electron/cli/open-desktop.ts';
import { MINUTE } from '../shared/time.ts';
import { BUILD, run } from './run.mjs';

const DOWNLOAD_LIMIT = 3 * MINUTE;

async function getElectron(): Promise<void> {
  console.log("Getting Electron's binary. If that fails, `npx install-electron` shows why.");
  await run(process.execPath, ['node_modules/electron/install.js'], {
    stdio: 'ignore',
    timeout: DOWNLOAD_LIMIT,
  });
}

async function start(args: readonly string[]): Promise<number> {
  const built = await run(process.execPath, BUILD);
  if (built !== 0) return built;
  if (hasDisplay() && findElectron() === undefined) await getElectron();
  const outcome = await openDesktop(args);
  if (outcome.type === 'ran') return outcome.exitCode;
  return run(process.execPath, ['dist/node/cli.js', ...SERVE_INSTEAD, ...args]);
}

process.exitCode = await start(process.argv.slice(2));
