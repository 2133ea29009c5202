/** How `npm start`, and the command with no arguments, choose between the desktop app and a browser. */
import { spawn } from 'node:child_process';
import { dirname, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SECOND } from '../../shared/time.ts';
import { findElectron, hasDisplay } from './find-electron.ts';

const PACKAGE_FOLDER = fileURLToPath(new URL('../../', import.meta.url));
const STOP_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
/** A failure this early is Electron not running at all: a missing library, no sandbox, a dead display. */
const START_UP = 10 * SECOND;

type Outcome = { readonly type: 'ran'; readonly exitCode: number } | { readonly type: 'unavailable' };

/** The arguments with which the command stands in for the desktop app. */
export const SERVE_INSTEAD: readonly string[] = ['serve', '--checkout'];

/** The installers give the command a Node of its own, in the package's folder (packaging/add-command.ts). */
export function cameWithInstaller(): boolean {
  return relative(PACKAGE_FOLDER, dirname(process.execPath)) === '';
}

function unavailable(reason: string): Outcome {
  console.log(`${reason}, so the console is served for a browser instead.`);
  return { type: 'unavailable' };
}

/** Runs the desktop app until it quits, or says in one line why it cannot. */
export async function openDesktop(args: readonly string[]): Promise<Outcome> {
  if (!hasDisplay()) return unavailable('There is no display for the desktop app');
  const electron = findElectron();
  if (electron === undefined) return unavailable("Electron's binary is not installed");

  const began = performance.now();
  // Editors built on Electron leave this set in their terminals, and it would turn the app into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const app = spawn(electron, [PACKAGE_FOLDER, ...args], { env, stdio: 'inherit' });
  let askedToStop = false;
  const passOn = (signal: NodeJS.Signals): void => {
    askedToStop = true;
    // Windows gives Ctrl+C to the app itself, and `kill` there would end it with no chance to finish.
    if (process.platform !== 'win32') app.kill(signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, passOn);
  const exitCode = await new Promise<number>((resolve) => {
    app.on('error', () => resolve(1)).on('close', (code) => resolve(code ?? 1));
  });
  for (const signal of STOP_SIGNALS) process.off(signal, passOn);

  const neverStarted = exitCode !== 0 && !askedToStop && performance.now() - began < START_UP;
  return neverStarted ? unavailable('Electron could not start') : { type: 'ran', exitCode };
}
