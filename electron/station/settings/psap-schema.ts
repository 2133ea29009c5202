/** The centre's NATS servers, which join its workstations. */
import { isIPv6 } from 'node:net';
import { z } from 'zod';
import { isHost } from './network.ts';
import { tlsFields } from './tls-schema.ts';
import { filePath, ifNotObject } from './values.ts';

export const NATS_PORT = 4222;

export interface ServerAddress {
  readonly host: string;
  readonly port: number;
  /** It was written with `tls://`. */
  readonly tls: boolean;
}

const ADDRESS = /^(?:(nats|tls):\/\/)?(?:\[(.+)\]|([^:]+))(?::(\d{1,5}))?$/i;

export function serverAddress(text: string): ServerAddress | undefined {
  const [, scheme, bracketed, host = bracketed ?? '', digits = NATS_PORT] = ADDRESS.exec(text) ?? [];
  const port = Number(digits);
  return isHost(host) && port >= 1 && port <= 65535
    ? { host, port, tls: scheme?.toLowerCase() === 'tls' }
    : undefined;
}

export function hostAndPort(host: string, port: number): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

const SERVER_HELP = 'must be a host and port, such as "nats-1.example:4222"';
const SERVERS_HELP = 'must list from one to nine servers, such as ["nats-1.example:4222"]';

const server = z.string(SERVER_HELP).trim().refine(serverAddress, SERVER_HELP);

export const psapSchema = z
  .strictObject(
    {
      servers: z
        .array(server, SERVERS_HELP)
        .min(1, SERVERS_HELP)
        .max(9, SERVERS_HELP)
        .describe('Each NATS server, as host:port. With "tls://" before it, or with "ca", only TLS is used.'),
      credentials: filePath("must be the path of this machine's credentials file")
        .optional()
        .describe('A JSON file with the "user" and "password" of this machine.'),
      ...tlsFields,
    },
    ifNotObject('must be in braces, such as {"servers": ["nats-1.example:4222"]}'),
  )
  .describe("Joins this workstation to the centre's others. Without it, it works alone.");

export type PsapSettings = z.infer<typeof psapSchema>;
