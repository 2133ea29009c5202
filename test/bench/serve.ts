/** The built station in a process of its own, as a centre runs it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdtempDisposableSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CLI } from '../support/build.ts';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await server[Symbol.asyncDispose]();
  return port;
}

/** Runs Node with `args` until it prints its address. `startTime` is how long that took, in milliseconds. */
async function launch(args, port, channel = []) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit', ...channel] });
  const closed = once(child, 'close');
  const stop = (signal) => {
    child.kill(signal);
    return closed;
  };
  for await (const line of createInterface(child.stdout)) {
    const url = line.match(/http:\S+/)?.[0];
    const startTime = performance.now() - start;
    if (url)
      return { url, port, pid: child.pid, child, startTime, stop, [Symbol.asyncDispose]: () => stop() };
  }
  throw new Error('The station ended before it served.');
}

async function launchStation(folder, settings, nodeOptions, channel) {
  const [port, config] = [await freePort(), join(folder, 'settings.json')];
  const links = [{ type: 'bell-aqs', host: '127.0.0.1', port, allow: ['127.0.0.1'] }];
  writeFileSync(config, JSON.stringify({ position: '17', language: 'en', links, ...settings }));
  const args = ['serve', '--config', config, '--data-dir', join(folder, 'data'), '--http-port', '0'];
  return launch([...nodeOptions, CLI, ...args], port, channel);
}

/** Position 17, with its settings and data in `folder`. `port` is where an ALI dials. */
export function serve(folder, settings) {
  return launchStation(folder, settings, []);
}

/** As `serve`, with a `heap` that gives the MB in use after a collection. */
export async function serveWithProbe(folder) {
  const probe = ['--expose-gc', '--import', asJavaScript('heap-probe', folder).href];
  const station = await launchStation(folder, {}, probe, ['ipc']);
  async function heap() {
    station.child.send('collect');
    const [bytes] = await once(station.child, 'message');
    return bytes / 1e6;
  }
  return { ...station, heap };
}

/** The floor of every figure that `serve` gives. */
export async function serveBare(folder) {
  const port = await freePort();
  return launch(
    [fileURLToPath(asJavaScript('bare-station', folder)), `${port}`, join(folder, 'bare.log')],
    port,
  );
}

/** A copy as JavaScript, since Node's TypeScript loader would add to the time and memory of a measured process. */
function asJavaScript(name, folder) {
  const path = join(folder, `${name}.mjs`);
  copyFileSync(join(import.meta.dirname, `${name}.ts`), path);
  return pathToFileURL(path);
}

/** For `using`. It lies under TMPDIR, which so picks the disk that is measured. */
export function benchFolder() {
  return mkdtempDisposableSync(join(tmpdir(), 'ali-console-bench-'));
}

/** The sum of the most that each process has ever held in memory, in MB. Only Linux tells. */
export function peakMemory(pids) {
  if (!existsSync('/proc/self/status')) return undefined;
  const kilobytes = pids.map((pid) => readFileSync(`/proc/${pid}/status`, 'utf8').match(/VmHWM:\s*(\d+)/)[1]);
  return kilobytes.reduce((sum, each) => sum + (each * 1024) / 1e6, 0);
}
