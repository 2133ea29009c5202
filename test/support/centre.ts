import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { dial } from '../../electron/station/centre/dial.ts';
import { permissionsOf } from '../../electron/station/centre/server/permissions.ts';
import { provide, storesOf } from '../../electron/station/centre/stores.ts';
import { findNatsServer } from '../../scripts/find-nats-server.ts';

const LOOPBACK = '127.0.0.1';

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, LOOPBACK));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

async function untilItWorks(attempt) {
  for (let tries = 0; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (tries === 300) throw error;
      await sleep(100);
    }
  }
}

/** One real nats-server. `freeze` leaves its connections open and answers nothing. */
function natsNode(config, port) {
  let child = null;
  return {
    port,
    async start() {
      child = spawn(findNatsServer(), ['-c', config], { stdio: ['ignore', 'ignore', 'pipe'] });
      let log = '';
      await new Promise((resolve, reject) => {
        child.once('error', reject).once('exit', () => reject(new Error(log)));
        child.stderr.on('data', (text) => {
          log = (log + text).slice(-10_000);
          if (log.includes('Server is ready')) resolve();
        });
      });
    },
    async kill() {
      if (child?.kill('SIGKILL')) await once(child, 'exit');
    },
    freeze: () => child.kill('SIGSTOP'),
    thaw: () => child.kill('SIGCONT'),
  };
}

/**
 * Real servers on loopback, with the shipped permissions and every store made. Call `close` when done.
 * `psap(member)` is that machine's setting, and `connect(member)` a bare connection in its name.
 */
export async function startCentre({
  nodes: count = 1,
  workstations = ['desk-17', 'desk-18', 'desk-19'],
  supervisors = ['supervisor'],
} = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ali-centre-'));
  const ports = await freePorts(2 * count);
  const roles = [
    ...workstations.map((user) => [user, 'workstation']),
    ...supervisors.map((user) => [user, 'supervisor']),
    ['administrator', 'administrator'],
  ];
  const users = roles.map(([user, role]) => {
    const credentials = { user, password: `model-written ${user}` };
    writeFileSync(join(folder, `${user}.json`), JSON.stringify(credentials));
    return { ...credentials, permissions: permissionsOf(user, role) };
  });
  const nodes = ports.slice(0, count).map((port, index) => {
    const config = join(folder, `node-${index}.conf`);
    const routes = ports.slice(count).map((each) => `nats://${LOOPBACK}:${each}`);
    const cluster =
      count > 1 ? { name: 'ali', listen: `${LOOPBACK}:${ports[count + index]}`, routes } : undefined;
    const jetstream = { store_dir: join(folder, `node-${index}`) };
    const listen = `${LOOPBACK}:${port}`;
    writeFileSync(
      config,
      JSON.stringify(
        { server_name: `node-${index}`, listen, jetstream, cluster, authorization: { users } },
        null,
        1,
      ),
    );
    return natsNode(config, port);
  });
  const connections = [];
  const centre = {
    folder,
    nodes,
    psap: (member) => ({
      servers: nodes.map(({ port }) => `${LOOPBACK}:${port}`),
      credentials: join(folder, `${member}.json`),
    }),
    async connect(member) {
      const connection = await dial(centre.psap(member), member);
      if (connection.kind === 'alone') throw new Error(connection.detail);
      connections.push(connection);
      return connection;
    },
    start: () => Promise.all(nodes.map((node) => node.start())),
    kill: () => Promise.all(nodes.map((node) => node.kill())),
    async close() {
      await Promise.all(connections.map(({ nats }) => nats.close()));
      await centre.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await centre.start();
  const { jsm } = await centre.connect('administrator');
  for (const store of storesOf([...workstations, ...supervisors]))
    await untilItWorks(() => provide(jsm, store, count));
  return centre;
}
