import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

const MAIN = join(import.meta.dirname, '../../electron/cli/main.ts');

/**
 * `serve` for a site, run from source in a process of its own, once it is listening. `through` is a command that
 * runs it in its own place. It rejects with the standard error of a station that does not start.
 */
export async function spawnStation({ args }, through = []) {
  const [command, ...rest] = [...through, process.execPath, MAIN, 'serve', ...args, '--http-port', '0'];
  const child = spawn(command, rest);
  const closed = once(child, 'close');
  const station = {
    child,
    problems: '',
    stop(signal) {
      child.kill(signal);
      return closed;
    },
  };
  onTestFinished(() => station.stop('SIGKILL'));
  child.stderr.setEncoding('utf8').on('data', (text) => {
    station.problems += text;
  });
  await Promise.race([
    once(child.stdout, 'data'),
    closed.then(() => Promise.reject(new Error(station.problems))),
  ]);
  return station;
}
