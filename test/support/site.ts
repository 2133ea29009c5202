import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratch-folder.ts';

/** A loopback port that stays taken until `release` or the end of the test. */
export async function takePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const release = () => new Promise((resolve) => server.close(resolve));
  onTestFinished(release);
  return { port: server.address().port, release };
}

/** Settings and a data folder for position 17, and the arguments that name them. */
export async function newSite({ port } = {}) {
  if (port === undefined) {
    const free = await takePort();
    await free.release();
    return newSite(free);
  }
  const folder = scratchFolder();
  const [config, dataDir] = [join(folder, 'settings.json'), join(folder, 'data')];
  const links = [{ type: 'bell-aqs', host: '127.0.0.1', port, allow: ['127.0.0.1'] }];
  writeFileSync(config, JSON.stringify({ position: '17', language: 'en', links }));
  return { folder, config, dataDir, port, args: ['--config', config, '--data-dir', dataDir] };
}

/** A `cad` or `health` setting, on a loopback port that was free just now. */
export async function listenerSetting(changes = {}) {
  const { port, release } = await takePort();
  await release();
  return { host: '127.0.0.1', port, allow: ['127.0.0.1'], ...changes };
}
