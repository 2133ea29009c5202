/** A first settings file, for `ali-console init` and the set-up screen. */
import { mkdir, open, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Language } from '../../../shared/bridge/vocabulary.ts';
import { errorCode } from '../plain-error.ts';

export interface Starter {
  readonly position?: string | undefined;
  readonly allow?: readonly string[] | undefined;
  readonly port: number;
  readonly language: Language;
}

/** As people type or paste a list. */
export function splitAddresses(typed: string): string[] {
  return typed.split(/[\s,;]+/).filter(Boolean);
}

export function needsAdministrator(error: unknown): boolean {
  return ['EACCES', 'EPERM'].includes(errorCode(error) ?? '');
}

/** What is not given is left empty, never guessed, so that the file is refused until someone fills it in. */
export function starterText({ position = '', allow = [], port, language }: Starter): string {
  const mark = (given: { readonly length: number }): string => (given.length > 0 ? '' : 'FILL IN: ');
  return `// ALI Console's settings. They are read at start. Check them with: ali-console doctor
{
  // ${mark(position)}This workstation's call-taker position, such as "17". "*" shows every call.
  "position": ${JSON.stringify(position)},

  // For one file that serves every workstation, give each host name its position, and remove "position".
  // "positions": { "DESK-01": "1", "DESK-02": "2" },

  // "en" or "fr", until a person picks another.
  "language": ${JSON.stringify(language)},

  // Preferences that nobody can change on the screen.
  // "lockedPreferences": { "coordinateFormat": "decimal" },

  // The centre's servers, which join the workstations. "ali-console centre init" prints this line for your own.
  // "psap": { "servers": ["tls://nats-1.example:4222"], "credentials": "credentials.json", "ca": "ca.pem" },

  "links": [
    {
      "type": "bell-aqs",
      // The port that the ALIs dial.
      "port": ${port},
      // ${mark(allow)}The ALIs' IP addresses or CIDR ranges, such as ["192.0.2.10", "198.51.100.0/24"].
      "allow": [${allow.map((range) => JSON.stringify(range)).join(', ')}]
    }
  ]
}
`;
}

/** It never overwrites, and leaves no half-written file to stand in the way of the next try. */
export async function writeStarter(file: string, starter: Starter): Promise<'written' | 'exists'> {
  await mkdir(dirname(file), { recursive: true });
  const handle = await open(file, 'wx').catch((error: unknown) => {
    if (errorCode(error) !== 'EEXIST') throw error;
  });
  if (!handle) return 'exists';
  try {
    await handle.writeFile(starterText(starter));
    await handle.sync().finally(() => handle.close());
  } catch (error) {
    await handle.close();
    await rm(file, { force: true });
    throw error;
  }
  return 'written';
}
