/** Finds the nats-server that the tests of the centre run. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fromRoot } from './run.mjs';

/** Where `npm test` unpacks Debian's package. */
export const UNPACKED = fromRoot('node_modules/.cache/nats-server');

export const NO_NATS_SERVER =
  'No nats-server was found, so the tests of the centre fail. Install version 2.9 or later, or set NATS_SERVER to its path.';

export function findNatsServer(): string | undefined {
  const name = process.platform === 'win32' ? 'nats-server.exe' : 'nats-server';
  // Debian puts it where only root's PATH looks.
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', join(UNPACKED, 'usr/sbin')];
  return process.env.NATS_SERVER || folders.map((folder) => join(folder, name)).find(existsSync);
}
