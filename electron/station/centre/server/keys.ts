/** What the servers know of each password. It is kept between runs, so that a machine's password can leave with the machine. */
import { randomBytes } from 'node:crypto';
import { hashSync } from 'bcryptjs';
import { z } from 'zod';
import { decodeText } from '../../../../shared/text/decode.ts';
import { readSmall } from '../../net/tls-files.ts';
import { causeOf, errorCode, PlainError } from '../../plain-error.ts';
import { parseJson } from '../../settings/parse-json.ts';
import { MEMBER } from '../names.ts';

/** The least that bcrypt allows. Nobody can guess 256 random bits, and a room that reconnects at once must not stall a server. */
const COST = 4;

export interface Secret {
  readonly password: string;
  readonly hash: string;
}

export interface Keys {
  /** What the nodes give each other. */
  readonly route: Secret;
  /** By member. */
  readonly hashes: ReadonlyMap<string, string>;
}

/** A server would take anything else as the password itself. */
const hash = z.string().regex(/^\$2[ab]\$\d\d\$[\w./]{53}$/);

const keysSchema = z.object({
  version: z.literal(1),
  route: z.object({ password: z.string().regex(/^[\w-]+$/), hash }),
  hashes: z.array(z.tuple([z.string().regex(MEMBER), hash])).transform((pairs) => new Map(pairs)),
});

export function newSecret(): Secret {
  const password = randomBytes(32).toString('hex');
  return { password, hash: hashSync(password, COST) };
}

export function keysText({ route, hashes }: Keys): string {
  return `${JSON.stringify({ version: 1, route, hashes: [...hashes] }, null, 2)}\n`;
}

/** Nothing, on the first run. */
export async function readKeys(file: string): Promise<Keys | undefined> {
  const fail = (problem: string): never => {
    throw new PlainError(
      `Cannot use ${file}: ${problem}. Put back a copy, or delete it to give every machine a new password.`,
    );
  };
  const bytes = await readSmall(file).catch((error: unknown) =>
    errorCode(error) === 'ENOENT' ? undefined : fail(causeOf(error)),
  );
  if (!bytes) return undefined;
  const [, value] = parseJson(decodeText(bytes).text, { name: 'keys', needs: '"hashes"' }, fail);
  return keysSchema.safeParse(value).data ?? fail('it is damaged, or from a later release');
}
