import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';

/** @type {readonly NodeJS.Signals[]} */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** What a shell reports for a program that could not be started, and adds to the number of a fatal signal. */
const NOT_STARTED = 127;
const SIGNALLED = 128;

/** The arguments with which Node builds dist/. */
export const BUILD = ['node_modules/vite/bin/vite.js', 'build', '--logLevel=warn'];

/**
 * @param {string} path
 * @returns {string}
 */
export function fromRoot(path) {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/**
 * Runs a program in the project's folder, passes on any signal to stop, and gives its exit code.
 * @param {string} program
 * @param {readonly string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>}
 */
export function run(program, args, options = {}) {
  const child = spawn(program, args, { cwd: fromRoot('.'), stdio: 'inherit', ...options });
  /** @type {(signal: NodeJS.Signals) => void} */
  const passOn = (signal) => {
    // Windows gives Ctrl+C to the child itself, and `kill` there would end it with no chance to finish.
    if (process.platform !== 'win32') child.kill(signal);
    child.once('close', () => process.exit(child.exitCode ?? SIGNALLED + constants.signals[signal]));
  };
  for (const signal of STOP_SIGNALS) process.on(signal, passOn);
  return new Promise((resolve) => {
    /** @type {(code: number) => void} */
    const finish = (code) => {
      for (const signal of STOP_SIGNALS) process.off(signal, passOn);
      setImmediate(resolve, code);
    };
    child.on('error', () => finish(NOT_STARTED));
    child.on('close', (code, signal) => finish(code ?? SIGNALLED + constants.signals[signal ?? 'SIGKILL']));
  });
}
