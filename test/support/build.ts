import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const CLI = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));

/** In a process of its own, because vitest's NODE_ENV would give React's development build. */
export async function setup() {
  await promisify(execFile)(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--logLevel=warn'], {
    cwd: ROOT,
    env: { ...process.env, NODE_ENV: 'production', VITEST: 'true' },
  });
}
