/** `npm start`: builds, then opens the desktop app, or serves the console for a browser where that cannot run. */
import { MINUTE, SECOND } from '../shared/time.ts';
import { findElectron, hasDisplay } from './find-electron.ts';
import { fromRoot, run } from './run.mjs';

const DOWNLOAD_LIMIT = 3 * MINUTE;
/** A failure this early is Electron not running at all: a missing library, no sandbox, a dead display. */
const START_UP = 10 * SECOND;

const args = process.argv.slice(2);

async function getElectron(): Promise<string | undefined> {
  if (findElectron() === undefined) {
    console.log("Getting Electron's binary.");
    await run(process.execPath, ['node_modules/electron/install.js'], {
      stdio: 'ignore',
      timeout: DOWNLOAD_LIMIT,
    });
  }
  return findElectron();
}

function serveBecause(reason: string): Promise<number> {
  console.log(`${reason}, so the console is served for a browser instead.`);
  return run(process.execPath, ['dist/node/cli.js', 'serve', '--checkout', ...args]);
}

async function start(): Promise<number> {
  const built = await run(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--logLevel=warn']);
  if (built !== 0) return built;
  if (!hasDisplay()) return serveBecause('There is no display for the desktop app');
  const electron = await getElectron();
  if (electron === undefined) {
    return serveBecause("Electron's binary could not be downloaded (`npx install-electron` shows why)");
  }
  const began = performance.now();
  // Editors built on Electron leave this set in their terminals, and it would turn the app into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const code = await run(electron, [fromRoot('.'), ...args], { env });
  return code !== 0 && performance.now() - began < START_UP ? serveBecause('Electron could not start') : code;
}

process.exitCode = await start();
