/** The configuration file of one nats-server, version 2.9 or later. */
import { posix } from 'node:path';
import { hostAndPort } from '../../settings/psap-schema.ts';
import type { Keys } from './keys.ts';
import { permissionsOf } from './permissions.ts';
import type { Plan, PlannedNode } from './plan.ts';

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

function users({ roles }: Plan, { hashes }: Keys): string[] {
  return [...roles].flatMap(([member, role]) => {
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
    [
      '# Whatever is not listed is refused.',
      ...block('authorization {', ['timeout: 5', ...block('users: [', users(plan, keys))]),
    ],
  ];
  return `${parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}
