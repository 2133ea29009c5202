/**
 * Whether each port is free, or the station's own.
 *
 * Binding a port to try it would take it from a station that is starting, and dialling a station would add to its
 * journal. So the station says which ports it holds, and only the others are dialled, on this machine alone.
 */
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import { SECOND } from '../../../shared/time.ts';
import type { Endpoint, Vitals } from '../../station/health/vitals.ts';
import { causeOf } from '../../station/plain-error.ts';
import { type Finding, failed, passed, warned } from './finding.ts';
import type { Presence } from './presence.ts';

/** A listener on this machine answers at once. Windows takes 2 s to refuse. */
const PATIENCE = SECOND;

function isWildcard(host: string): boolean {
  return host === '0.0.0.0' || host === '::';
}

/** What `host` stands for. Binding any free port there proves that it is this machine's. */
async function ownAddresses(host: string): Promise<string[]> {
  const server = createServer();
  await once(server.listen({ host, port: 0 }), 'listening');
  const { address } = server.address() as AddressInfo;
  server.close();
  if (!isWildcard(address)) return [address];
  return Object.values(networkInterfaces())
    .flatMap((each) => each ?? [])
    .filter(({ family }) => address === '::' || family === 'IPv4')
    .map((each) => each.address);
}

async function answers(host: string, port: number): Promise<boolean> {
  const socket = connect({ host, port });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(PATIENCE) });
    // A port in the system's own range can be connected to itself.
    return socket.localPort !== port;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

function nameOf({ setting, host, port }: Endpoint): string {
  return `${host}:${port} (${setting})`;
}

function unusable(endpoint: Endpoint, cause: string): Finding {
  return failed(
    'port',
    `${nameOf(endpoint)} cannot be listened on: ${cause}.`,
    `Free that port, or correct the host and port of "${endpoint.setting}" in the settings.`,
  );
}

function byVitals(endpoint: Endpoint, { endpoints, alarms }: Vitals): Finding | undefined {
  const { host, port } = endpoint;
  const alarmAt = (each: Endpoint): Vitals['alarms'][number] | undefined =>
    alarms.find(({ address }) => address === `${each.host}:${each.port}`);
  const alarm = alarmAt(endpoint);
  if (alarm) return unusable(endpoint, alarm.cause ?? 'the station has tried, and failed');
  const held = endpoints.filter((each) => each.port === port && !alarmAt(each));
  if (held.some((each) => each.host === host))
    return passed('port', `${nameOf(endpoint)} is held by the running station.`);
  if (held.length === 0) return undefined;
  return warned(
    'port',
    `${nameOf(endpoint)} is held by the running station, on another address.`,
    'Restart the station to apply the settings.',
  );
}

function byStation(endpoint: Endpoint, presence: Presence): Finding | undefined {
  if (presence.state === 'stopped') return undefined;
  if (presence.state === 'running') return byVitals(endpoint, presence.vitals);
  return warned(
    'port',
    `${nameOf(endpoint)} was not tried, so as not to disturb the station.`,
    'Run this again in a moment.',
  );
}

/** `ask` is called afresh each time, because a station may start while this runs. */
async function checkPort(endpoint: Endpoint, ask: () => Promise<Presence>): Promise<Finding> {
  const known = byStation(endpoint, await ask());
  if (known) return known;
  const { host, port } = endpoint;
  try {
    const addresses = await ownAddresses(host);
    if (port === 0) return passed('port', `${nameOf(endpoint)} stands for any free port.`);
    const taken = await Promise.all(addresses.map((address) => answers(address, port)));
    if (!taken.includes(true)) return passed('port', `${nameOf(endpoint)} is free.`);
  } catch (error) {
    return unusable(endpoint, causeOf(error));
  }
  return byStation(endpoint, await ask()) ?? unusable(endpoint, 'another program is using that port');
}

function clash(a: Endpoint, b: Endpoint): boolean {
  return a.port !== 0 && a.port === b.port && (a.host === b.host || isWildcard(a.host) || isWildcard(b.host));
}

export function checkPorts(endpoints: readonly Endpoint[], ask: () => Promise<Presence>): Promise<Finding[]> {
  return Promise.all(
    endpoints.map((endpoint, index) => {
      const earlier = endpoints.slice(0, index).find((each) => clash(each, endpoint));
      return earlier
        ? unusable(endpoint, `"${earlier.setting}" has that port too`)
        : checkPort(endpoint, ask);
    }),
  );
}
