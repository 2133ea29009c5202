import { execFile } from 'node:child_process';
import { join } from 'node:path';

const MAIN = join(import.meta.dirname, '../../electron/cli/main.ts');

export async function probe({ port }, path, method = 'GET') {
  const response = await fetch(`http://127.0.0.1:${port}${path}`, { method });
  return { status: response.status, text: await response.text() };
}

/** `ali-console doctor`, from source. */
export function runDoctor(...args) {
  return new Promise((resolve) =>
    execFile(process.execPath, [MAIN, 'doctor', ...args], (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}
