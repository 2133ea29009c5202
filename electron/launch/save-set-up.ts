/** Turns the set-up screen's answers into this machine's settings file. */
import { access, constants, mkdir } from 'node:fs/promises';
import type { Command, SetUpRefusal } from '../../shared/bridge/commands.ts';
import { causeOf, PlainError } from '../station/plain-error.ts';
import { settingsSchema } from '../station/settings/schema.ts';
import { needsAdministrator, splitAddresses, writeStarter } from '../station/settings/starter.ts';

export type SetUpAnswers = Extract<Command, { type: 'set-up' }>;

/** Says why not, or nothing once the file is written. */
export async function saveSetUp(
  { position, addresses, port, language }: SetUpAnswers,
  settingsFile: string,
  dataDir: string,
): Promise<SetUpRefusal | undefined> {
  const allow = splitAddresses(addresses);
  const { data, error } = settingsSchema.safeParse({ position, links: [{ type: 'bell-aqs', port, allow }] });
  const link = data?.links[0];
  if (!data || link?.type !== 'bell-aqs') {
    const path = error?.issues[0]?.path ?? [];
    if (path.includes('position')) return 'bad-position';
    return path.includes('port') ? 'bad-port' : 'bad-addresses';
  }
  try {
    // First, so that no settings are left behind for a station that cannot start.
    await mkdir(dataDir, { recursive: true });
    await access(dataDir, constants.W_OK);
    const outcome = await writeStarter(settingsFile, {
      position: data.position,
      allow,
      port: link.port,
      language,
    });
    return outcome === 'exists' ? 'settings-exist' : undefined;
  } catch (error) {
    if (needsAdministrator(error)) return 'needs-administrator';
    throw new PlainError(`Cannot set up ${settingsFile} and ${dataDir}: ${causeOf(error)}.`);
  }
}
