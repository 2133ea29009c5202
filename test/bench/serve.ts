/** The built station in a process of its own, as a centre runs it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { CLI } from '../support/build.ts';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await server[Symbol.asyncDispose]();
  return port;
}

/** Position 17, with its settings and data in `folder`. `port` is where an ALI dials. */
export async function serve(folder, settings) {
  const [port, config] = [await freePort(), join(folder, 'settings.json')];
  const links = [{ type: 'bell-aqs', host: '127.0.0.1', port, allow: ['127.0.0.1'] }];
  writeFileSync(config, JSON.stringify({ position: '17', language: 'en', links, ...settings }));
  const args = ['serve', '--config', config, '--data-dir', join(folder, 'data'), '--http-port', '0'];
  const child = spawn(process.execPath, [CLI, ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const stop = () => {
    child.kill();
    return closed;
  };
  for await (const line of createInterface(child.stdout)) {
    const url = line.match(/http:\S+/)?.[0];
    if (url) return { url, port, pid: child.pid, [Symbol.asyncDispose]: stop };
  }
  throw new Error('The station ended before it served.');
}

/** The sum of the most that each process has ever held in memory, in MB. Only Linux tells. */
export function peakMemory(pids) {
  if (!existsSync('/proc/self/status')) return undefined;
  const kilobytes = pids.map((pid) => readFileSync(`/proc/${pid}/status`, 'utf8').match(/VmHWM:\s*(\d+)/)[1]);
  return kilobytes.reduce((sum, each) => sum + (each * 1024) / 1e6, 0);
}
