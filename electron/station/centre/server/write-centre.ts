/** Writes, beside a plan, each node's configuration and the credentials of each machine that has none. */
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { causeOf, PlainError } from '../../plain-error.ts';
import { keysText, newSecret, readKeys } from './keys.ts';
import { nodeConfig } from './node-config.ts';
import { nameOfHost, type Plan } from './plan.ts';

export interface Changes {
  /** The members that have a new password. */
  readonly keyed: readonly string[];
  readonly removed: readonly string[];
}

export function credentialsPath(folder: string, member: string): string {
  return join(folder, 'credentials', `${member}.json`);
}

export function configPath(folder: string, node: string): string {
  return join(folder, 'nodes', `${node}.conf`);
}

/** Whole or not at all, and for its owner alone. */
async function writeSecret(file: string, text: string): Promise<void> {
  const part = `${file}.part`;
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await rm(part, { force: true });
    await writeFile(part, text, { mode: 0o600, flag: 'wx', flush: true });
    await rename(part, file);
  } catch (error) {
    throw new PlainError(`Cannot write ${file}: ${causeOf(error)}. Mend that, and run this again.`);
  }
}

export async function writeCentre(
  plan: Plan,
  folder: string,
  rekey: readonly string[] = [],
): Promise<Changes> {
  const stranger = rekey.find((name) => !plan.roles.has(nameOfHost(name)));
  if (stranger !== undefined)
    throw new PlainError(`${JSON.stringify(stranger)} is not a machine of the plan.`);
  const keysFile = join(folder, 'keys.json');
  const earlier = await readKeys(keysFile);
  const hashes = new Map(earlier?.hashes);
  const removed = [...hashes.keys()].filter((member) => !plan.roles.has(member));
  for (const member of [...removed, ...rekey.map(nameOfHost)]) hashes.delete(member);
  const keyed = [...plan.roles.keys()].filter((member) => !hashes.has(member));

  // Passwords first: a run that stops short must not leave a hash whose password nobody has.
  for (const user of keyed) {
    const { password, hash } = newSecret();
    await writeSecret(credentialsPath(folder, user), `${JSON.stringify({ user, password }, null, 2)}\n`);
    hashes.set(user, hash);
  }
  const keys = { route: earlier?.route ?? newSecret(), hashes };
  await writeSecret(keysFile, keysText(keys));
  for (const node of plan.nodes)
    await writeSecret(configPath(folder, node.name), nodeConfig(plan, node, keys));
  for (const member of removed) await rm(credentialsPath(folder, member), { force: true });
  return { keyed, removed };
}
