/** The configuration file of one nats-server, version 2.9 or later. */
import { posix } from 'node:path';
import { hostAndPort } from '../../settings/psap-schema.ts';
import { storesOf } from '../stores.ts';
import type { Keys } from './keys.ts';
import { permissionsOf, type Role } from './permissions.ts';
import { ADMINISTRATOR, type Plan, type PlannedNode } from './plan.ts';

const ROUTE_USER = 'route';

/** In quotes, the server does not take `$JS` for a variable. */
function quote(text: string): string {
  return JSON.stringify(text);
}

function block(opening: string, lines: readonly string[]): string[] {
  return [opening, ...lines.map((line) => `  ${line}`), opening.endsWith('[') ? ']' : '}'];
}

function tls({ certificates }: Plan, verify: boolean): string[] {
  if (certificates === undefined) return [];
  const file = (name: string): string => quote(posix.join(certificates, name));
  return block('tls {', [
    `cert_file: ${file('node.pem')}`,
    `key_file: ${file('node.key')}`,
    ...(verify ? [`ca_file: ${file('ca.pem')}`, 'verify: true'] : []),
    'timeout: 5',
  ]);
}

function cluster(plan: Plan, node: PlannedNode, { route }: Keys): string[] {
  if (plan.nodes.length === 1) return [];
  const routes = plan.nodes.map(({ host, routePort }) =>
    quote(`nats://${ROUTE_USER}:${route.password}@${hostAndPort(host, routePort)}`),
  );
  return [
    '# A node must show the others both a certificate and the password.',
    ...block('cluster {', [
      'name: "ali"',
      `listen: ${quote(hostAndPort(plan.listen, node.routePort))}`,
      `advertise: ${quote(hostAndPort(node.host, node.routePort))}`,
      `authorization { user: ${quote(ROUTE_USER)}, password: ${quote(route.hash)}, timeout: 5 }`,
      ...tls(plan, true),
      ...block('routes: [', routes),
    ]),
  ];
}

function users(roles: readonly [member: string, Role][], { hashes }: Keys): string[] {
  const each = roles.flatMap(([member, role]) => {
    const hash = hashes.get(member);
    if (hash === undefined) throw new Error(`${member} has no password.`);
    const { publish, subscribe } = permissionsOf(member, role);
    return block('{', [
      `# Role: ${role}`,
      `user: ${quote(member)}`,
      `password: ${quote(hash)}`,
      ...block('permissions {', [
        ...block('publish: [', publish.map(quote)),
        ...block('subscribe: [', subscribe.map(quote)),
      ]),
    ]);
  });
  return block('users: [', each);
}

/**
 * A server sends an answer to any subject that the asker names, and checks no permission. In one account, an answer
 * sent to `$JS.API.STREAM.DELETE.<stream>` deletes that stream. So the stores have an account of their own, behind a
 * single export: a server never lets an export's answer back in through the same export.
 */
function accounts({ roles }: Plan, keys: Keys): string[] {
  const stored = storesOf(['*']).flatMap(({ config }) => config.subjects ?? []);
  const imports = ['$JS.API.>', ...stored].map(
    (subject) => `{ service: { account: "STORES", subject: ${quote(subject)} } }`,
  );
  return block('accounts {', [
    '# Keep the two accounts and the one export: they stop a machine from aiming an answer at the stores.',
    ...block('STORES {', [
      'jetstream: enabled',
      'exports: [{ service: ">", response_type: "stream", accounts: ["MACHINES"] }]',
      ...users([[ADMINISTRATOR, 'administrator']], keys),
    ]),
    ...block('MACHINES {', [
      ...block('imports: [', imports),
      ...users(
        [...roles].filter(([member]) => member !== ADMINISTRATOR),
        keys,
      ),
    ]),
  ]);
}

export function nodeConfig(plan: Plan, node: PlannedNode, keys: Keys): string {
  const parts = [
    [
      `# /etc/nats-server.conf on ${node.host}. "ali-console centre init" wrote it: change the plan, and run that again.`,
      `server_name: ${quote(node.name)}`,
      `listen: ${quote(hostAndPort(plan.listen, node.port))}`,
    ],
    ['# A machine or a node that has gone silent is dropped after three of these.', 'ping_interval: "10s"'],
    tls(plan, plan.clientCertificates),
    block('jetstream {', [
      `store_dir: ${quote(plan.storeDir)}`,
      `max_file_store: ${plan.storeGigabytes}GB`,
      'max_memory_store: 256MB',
    ]),
    cluster(plan, node, keys),
    ['authorization { timeout: 5 }'],
    ['# Whatever is not listed is refused.', ...accounts(plan, keys)],
  ];
  return `${parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}
