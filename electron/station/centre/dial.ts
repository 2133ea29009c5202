/** Opens one connection to the centre, or says why there is none. */
import { randomInt } from 'node:crypto';
import type { SecureContext } from 'node:tls';
import { type JetStreamClient, type JetStreamManager, jetstreamManager } from '@nats-io/jetstream';
import { AuthorizationError, type NatsConnection, type TlsOptions } from '@nats-io/transport-node';
import type { Alone } from '../../../shared/centre/status.ts';
import { SECOND } from '../../../shared/time.ts';
import { loadTls } from '../net/tls-files.ts';
import { causeOf, PlainError } from '../plain-error.ts';
import {
  hostAndPort,
  type PsapSettings,
  type ServerAddress,
  serverAddress,
} from '../settings/psap-schema.ts';
import { type Credentials, readCredentials } from './credentials.ts';
import { inboxOf } from './names.ts';
import { connect } from './transport.ts';

const CONNECT_TIME = 3 * SECOND;

/** A server that has stopped answering is left after three of these. */
const PING_INTERVAL = 2 * SECOND;

export interface Connection {
  readonly kind: 'connected';
  readonly member: string;
  readonly nats: NatsConnection;
  readonly js: JetStreamClient;
  readonly jsm: JetStreamManager;
}

interface Identity {
  readonly member: string;
  readonly credentials?: Credentials;
  readonly secureContext?: SecureContext;
}

/** The files are read for each attempt, so that mending one needs no restart. */
async function readIdentity(psap: PsapSettings, unnamed: string): Promise<Identity> {
  const credentials = psap.credentials === undefined ? undefined : await readCredentials(psap.credentials);
  const loaded = (psap.ca ?? psap.cert ?? psap.key) ? await loadTls(psap) : undefined;
  if (loaded?.kind === 'unusable') throw new PlainError(`Cannot use ${loaded.file}: ${loaded.cause}.`);
  return { member: credentials?.user ?? unnamed, credentials, secureContext: loaded?.tls };
}

async function open(server: ServerAddress, identity: Identity, signal?: AbortSignal): Promise<Connection> {
  const { host, port } = server;
  const { member, credentials, secureContext } = identity;
  const options = {
    servers: hostAndPort(host, port),
    name: member,
    user: credentials?.user,
    pass: credentials?.password,
    // These go to Node's own `tls.connect`, which without `host` checks an address's certificate against "localhost".
    tls: server.tls || secureContext ? ({ host, secureContext } as TlsOptions) : undefined,
    inboxPrefix: inboxOf(member),
    // The client would keep what was said during an outage, and say it when it is no longer true.
    reconnect: false,
    ignoreClusterUpdates: true,
    timeout: CONNECT_TIME,
    pingInterval: PING_INTERVAL,
  };
  const nats = await connect(options, signal);
  const jsm = await jetstreamManager(nats, { checkAPI: false });
  return { kind: 'connected', member, nats, js: jsm.jetstream(), jsm };
}

function failureOf({ host, port }: ServerAddress, error: unknown): Alone {
  const detail = `${hostAndPort(host, port)}: ${causeOf(error).trim()}`;
  if (error instanceof AuthorizationError) return { kind: 'alone', cause: 'refused', detail };
  return {
    kind: 'alone',
    cause: /cert|tls|ssl/i.test(causeOf(error).replaceAll(host, '')) ? 'certificate' : 'unreachable',
    detail,
  };
}

/** Tries each server once, from a random one on. `unnamed` is the member's name where there are no credentials. */
export async function dial(
  psap: PsapSettings,
  unnamed: string,
  signal?: AbortSignal,
): Promise<Connection | Alone> {
  let identity: Identity;
  try {
    identity = await readIdentity(psap, unnamed);
  } catch (error) {
    return { kind: 'alone', cause: 'bad-file', detail: causeOf(error) };
  }
  const servers = psap.servers.flatMap((text) => serverAddress(text) ?? []);
  const failures = new Map<ServerAddress, Alone>();
  const first = randomInt(servers.length);
  for (const server of [...servers.slice(first), ...servers.slice(0, first)]) {
    if (signal?.aborted) break;
    try {
      return await open(server, identity, signal);
    } catch (error) {
      failures.set(server, failureOf(server, error));
    }
  }
  // In the settings' order, so that the same outage always reads the same.
  const told = servers.flatMap((server) => failures.get(server) ?? []);
  return (
    told.find(({ cause }) => cause !== 'unreachable') ?? told[0] ?? { kind: 'alone', cause: 'unreachable' }
  );
}
