import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { dial } from '../../electron/station/centre/dial.ts';
import { ADMINISTRATOR, rolesOf } from '../../electron/station/centre/server/plan.ts';
import { provision } from '../../electron/station/centre/server/provision.ts';
import {
  configPath,
  credentialsPath,
  writeCentre,
} from '../../electron/station/centre/server/write-centre.ts';
import { makeCertificates } from './certificates.ts';
import { despitePortRaces, freePort, LOOPBACK, natsNode } from './nats-node.ts';

export async function untilItWorks(attempt) {
  const deadline = performance.now() + 40_000;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (performance.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

/** Under the names that a node's configuration gives them. */
export function makeNodeCertificates(folder) {
  const { path } = makeCertificates(folder);
  copyFileSync(path('server.pem'), path('node.pem'));
  copyFileSync(path('server.key'), path('node.key'));
}

async function planFor(folder, options) {
  const {
    nodes: count = 1,
    workstations = ['desk-17', 'desk-18', 'desk-19'],
    supervisors = ['supervisor'],
    tls = false,
    clientCertificates = false,
  } = options;
  const nodes = await Array.fromAsync({ length: count }, async (_, index) => ({
    name: `node-${index}`,
    host: LOOPBACK,
    port: await freePort(),
    routePort: await freePort(),
  }));
  const roles = rolesOf(workstations, supervisors);
  const certificates = tls ? folder : undefined;
  return { nodes, roles, listen: LOOPBACK, storeGigabytes: 100, certificates, clientCertificates };
}

function centreOf(plan, folder) {
  const nodes = plan.nodes.map(({ name, port }) =>
    natsNode(['-c', join(folder, `${name}.conf`)], { port, clustered: plan.nodes.length > 1 }),
  );
  const connections = [];
  const centre = {
    folder,
    plan,
    nodes,
    psap: (member) => ({
      servers: nodes.map(({ port }) => `${LOOPBACK}:${port}`),
      credentials: credentialsPath(folder, member),
      ...(plan.certificates && { ca: join(folder, 'ca.pem') }),
      ...(plan.clientCertificates && { cert: join(folder, 'client.pem'), key: join(folder, 'client.key') }),
    }),
    async connect(member) {
      const connection = await dial(centre.psap(member), member);
      if (connection.kind === 'alone') throw new Error(connection.detail);
      connections.push(connection);
      return connection;
    },
    /** On one machine, each node needs a folder of its own. */
    async configure() {
      for (const node of plan.nodes) {
        await writeCentre({ ...plan, storeDir: join(folder, node.name) }, folder);
        copyFileSync(configPath(folder, node.name), join(folder, `${node.name}.conf`));
      }
    },
    provision: () => untilItWorks(() => provision(plan, centre.psap(ADMINISTRATOR))),
    start: () => Promise.all(nodes.map((node) => node.start())),
    kill: () => Promise.all(nodes.map((node) => node.kill())),
    async close() {
      await centre.kill();
      await Promise.all(connections.map(({ nats }) => nats.close()));
      rmSync(folder, { recursive: true, force: true });
    },
  };
  return centre;
}

/**
 * Real servers on loopback, on what `centre init` writes, and with every store made. Call `close` when done.
 * `psap(member)` is that machine's setting, and `connect(member)` a bare connection in its name.
 */
export function startCentre({ provisioned = true, ...options } = {}) {
  return despitePortRaces(async () => {
    const folder = mkdtempSync(join(tmpdir(), 'ali-centre-'));
    const centre = centreOf(await planFor(folder, options), folder);
    try {
      if (options.tls) makeNodeCertificates(folder);
      await centre.configure();
      await centre.start();
      if (provisioned) await centre.provision();
      return centre;
    } catch (error) {
      await centre.close();
      throw error;
    }
  });
}
