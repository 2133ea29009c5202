/** Finds the nats-server that the tests of the centre run. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findNatsServer(): string | undefined {
  const name = process.platform === 'win32' ? 'nats-server.exe' : 'nats-server';
  // Debian puts it where only root's PATH looks.
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return process.env.NATS_SERVER ?? folders.map((folder) => join(folder, name)).find(existsSync);
}
