/** IT's list of a centre's nodes and machines, from which the servers' configuration is written. */
import { dirname, resolve, win32 } from 'node:path';
import { z } from 'zod';
import { decodeText } from '../../../../shared/text/decode.ts';
import { readSmall } from '../../net/tls-files.ts';
import { causeOf, PlainError } from '../../plain-error.ts';
import { describeFaults } from '../../settings/describe-fault.ts';
import { hostKey } from '../../settings/host-names.ts';
import { host } from '../../settings/network.ts';
import { parseJson } from '../../settings/parse-json.ts';
import { serverAddress } from '../../settings/psap-schema.ts';
import { filePath, ifNotObject, wholeNumber } from '../../settings/values.ts';
import { MEMBER } from '../names.ts';
import type { Role } from './permissions.ts';

export const ADMINISTRATOR = 'administrator';

const ROUTE_PORT = 6222;
const MAX_MACHINES = 500;

export interface PlannedNode {
  readonly name: string;
  readonly host: string;
  readonly port: number;
  readonly routePort: number;
}

export interface Plan {
  readonly nodes: readonly PlannedNode[];
  /** By member, the administrator included. */
  readonly roles: ReadonlyMap<string, Role>;
  readonly listen: string;
  readonly storeDir: string;
  readonly storeGigabytes: number;
  /** The folder of each node's certificates. A plan file always has one, so only tests run without TLS. */
  readonly certificates?: string;
  readonly clientCertificates: boolean;
}

/** A dot would split a subject, and a colon cannot be in a file's name. */
export function nameOfHost(name: string): string {
  return hostKey(name).replace(/[.:]/g, '_');
}

const NODE_HELP = `must be a host, alone or with a port other than ${ROUTE_PORT}, such as "nats-1.example"`;
const NODES_HELP = 'must list one node or three, on different hosts, such as ["nats-1.example"]';
const MACHINE_HELP = `must be a host name of up to 63 letters without accents, digits, dots, - or _, and not "${ADMINISTRATOR}"`;
const MACHINES_HELP = `must list up to ${MAX_MACHINES} host names, such as ["DESK-01"]`;
const FOLDER_HELP = 'must be the full path of a folder on the nodes';
const SIZE_HELP = 'must be a whole number of gigabytes from 1 to 100000';

const node = z.string(NODE_HELP).transform((text, context): PlannedNode => {
  const address = serverAddress(text.trim());
  if (address && address.port !== ROUTE_PORT)
    return { ...address, name: nameOfHost(address.host), routePort: ROUTE_PORT };
  context.addIssue(NODE_HELP);
  return z.NEVER;
});

const machine = z
  .string(MACHINE_HELP)
  .transform(nameOfHost)
  .refine((name) => MEMBER.test(name) && name !== ADMINISTRATOR, MACHINE_HELP);

/** A service has no working folder of its own. */
const folder = filePath(FOLDER_HELP).refine(win32.isAbsolute, FOLDER_HELP);

const machines = z.array(machine, MACHINES_HELP).max(MAX_MACHINES, MACHINES_HELP);

const planSchema = z.strictObject(
  {
    nodes: z
      .array(node, NODES_HELP)
      .refine((all) => all.length === 1 || all.length === 3, NODES_HELP)
      .refine((all) => new Set(all.map(({ name }) => name)).size === all.length, NODES_HELP),
    settings: filePath("must be the path of the fleet's settings file").optional(),
    workstations: machines.default([]),
    supervisors: machines.default([]),
    listen: host.default('0.0.0.0'),
    storeDir: folder.default('/var/lib/nats-server'),
    storeGigabytes: wholeNumber(100_000, SIZE_HELP).refine(Boolean, SIZE_HELP).default(500),
    certificates: folder.default('/etc/nats-server'),
    clientCertificates: z.boolean('must be true or false').default(false),
  },
  ifNotObject('must be a JSON object, in braces'),
);

/** The rest of the settings are the workstations' to check. */
const fleetSchema = z.object(
  {
    positions: z
      .record(machine, z.unknown(), 'must give host names their positions, such as {"DESK-01": "1"}')
      .transform(Object.keys)
      .refine((all) => all.length <= MAX_MACHINES, MACHINES_HELP),
  },
  ifNotObject('must be a JSON object, in braces'),
);

function parse<Value>(schema: z.ZodType<Value>, bytes: Uint8Array, file: string, needs: string): Value {
  const fail = (problem: string): never => {
    throw new PlainError(`Cannot use ${file}: ${problem.replace(/[^.?]$/, '$&.')}`);
  };
  const { text } = decodeText(bytes);
  const [tree, value] = parseJson(text, { name: 'a list of machines', needs }, fail);
  const { data, error } = schema.safeParse(value);
  return error
    ? fail(describeFaults(error.issues, tree, text, z.toJSONSchema(schema, { io: 'input' })))
    : data;
}

function read(file: string): Promise<Buffer> {
  return readSmall(file).catch((error: unknown) => {
    throw new PlainError(`Cannot read ${file}: ${causeOf(error)}.`);
  });
}

async function readFleet(file: string): Promise<string[]> {
  return parse(fleetSchema, await read(file), file, '"positions"').positions;
}

/** A machine that is named twice is one machine, and a supervisor's if either says so. */
export function rolesOf(workstations: readonly string[], supervisors: readonly string[]): Map<string, Role> {
  return new Map<string, Role>([
    ...workstations.map((name) => [name, 'workstation'] as const),
    ...supervisors.map((name) => [name, 'supervisor'] as const),
    [ADMINISTRATOR, 'administrator'],
  ]);
}

export async function readPlan(file: string): Promise<Plan> {
  const { settings, workstations, supervisors, ...plan } = parse(
    planSchema,
    await read(file),
    file,
    '"nodes" and "workstations"',
  );
  const fleet = settings === undefined ? [] : await readFleet(resolve(dirname(file), settings));
  const roles = rolesOf([...fleet, ...workstations], supervisors);
  if (roles.size === 1)
    throw new PlainError(`Cannot use ${file}: it names no machine. Add "workstations" or "settings".`);
  return { ...plan, roles };
}
