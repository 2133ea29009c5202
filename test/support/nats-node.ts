import { spawn, spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { findNatsServer, NO_NATS_SERVER } from '../../scripts/find-nats-server.ts';

export const LOOPBACK = '127.0.0.1';

/** Linux then kills a server whose test dies, even by SIGKILL. Windows does so by itself. */
const TETHER =
  spawnSync('setpriv', ['--pdeathsig', 'KILL', 'true']).status === 0
    ? ['setpriv', '--pdeathsig', 'KILL']
    : [];

const running = new Set();
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
});

const given = new Set();

/** Below the range that the system hands out, so that no other socket is given it while its node is down. */
export async function freePort() {
  const port = randomInt(10_000, 32_000);
  if (given.has(port)) return freePort();
  given.add(port);
  const server = createServer().listen(port, LOOPBACK);
  return once(server, 'listening').then(() => once(server.close(), 'close').then(() => port), freePort);
}

/** Runs `start` again if another program took one of its ports first. */
export async function despitePortRaces(start) {
  for (let tries = 1; ; tries++) {
    try {
      return await start();
    } catch (error) {
      if (tries === 5 || !error.message.includes('address already in use')) throw error;
    }
  }
}

/** One real nats-server, not yet started. `freeze` leaves its connections open and answers nothing. */
export function natsNode(args, { port, clustered = false }) {
  let child = null;
  const logged = (text) =>
    new Promise((resolve, reject) => {
      const { stderr } = child;
      let heard = '';
      stderr.on('data', function hear(more) {
        heard += more;
        if (!heard.includes(text)) return;
        stderr.off('data', hear);
        resolve();
      });
      child.once('error', reject).once('close', () => reject(new Error(heard)));
    });
  const node = {
    port,
    /** The end of what it has logged. */
    log: '',
    async start() {
      if (running.has(child)) return;
      const program = findNatsServer();
      if (program === undefined) throw new Error(NO_NATS_SERVER);
      const [command, ...rest] = [...TETHER, program, ...args];
      const started = spawn(command, rest, { stdio: ['ignore', 'ignore', 'pipe'] });
      child = started;
      if (started.pid) running.add(started);
      started.once('exit', () => running.delete(started));
      started.stderr.on('data', (text) => {
        node.log = (node.log + text).slice(-100_000);
      });
      await logged(clustered ? 'Listening for route connections' : 'Server is ready');
    },
    async kill() {
      if (running.has(child) && child.kill('SIGKILL')) await once(child, 'exit');
    },
    async reload() {
      child.kill('SIGHUP');
      await logged('Reloaded server configuration');
    },
    freeze: () => child.kill('SIGSTOP'),
    thaw: () => child.kill('SIGCONT'),
  };
  return node;
}
