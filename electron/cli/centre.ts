import { dirname, resolve } from 'node:path';
import { ADMINISTRATOR, type Plan, readPlan } from '../station/centre/server/plan.ts';
import { provision } from '../station/centre/server/provision.ts';
import { configPath, credentialsPath, writeCentre } from '../station/centre/server/write-centre.ts';
import { hostAndPort } from '../station/settings/psap-schema.ts';
import type { TlsSettings } from '../station/settings/tls-schema.ts';

export interface ProvisionOptions extends TlsSettings {
  readonly relist?: boolean;
}

function serversOf({ nodes }: Plan): string[] {
  return nodes.map(({ host, port }) => `tls://${hostAndPort(host, port)}`);
}

/** Gives what to tell the person. */
export async function initCentre(file: string, rekey?: readonly string[]): Promise<string> {
  const folder = dirname(resolve(file));
  const plan = await readPlan(file);
  const { keyed, removed } = await writeCentre(plan, folder, rekey);
  const psap = {
    servers: serversOf(plan),
    credentials: 'credentials.json',
    ca: 'ca.pem',
    ...(plan.clientCertificates && { cert: 'client.pem', key: 'client.key' }),
  };
  return [
    ...plan.nodes.map(({ name }) => `Wrote ${configPath(folder, name)}`),
    ...keyed.map((member) => `Wrote ${credentialsPath(folder, member)}`),
    ...removed.map((member) => `Removed ${member}. Its journal stays on the servers.`),
    'Install each configuration on its node, start or reload nats-server, and run "ali-console centre provision".',
    `Give each machine its own credentials file, and this setting: "psap": ${JSON.stringify(psap)}`,
  ].join('\n');
}

export async function provisionCentre(file: string, { relist, ...tls }: ProvisionOptions): Promise<string> {
  const plan = await readPlan(file);
  const credentials = credentialsPath(dirname(resolve(file)), ADMINISTRATOR);
  const outcomes = [...(await provision(plan, { servers: serversOf(plan), credentials, ...tls }, relist))];
  return [
    ...outcomes.filter(([, outcome]) => outcome !== 'kept').map(([store, outcome]) => `${store}: ${outcome}`),
    `All ${outcomes.length} stores are ready, on ${plan.nodes.length === 1 ? 'one node' : 'three nodes'}.`,
  ].join('\n');
}
