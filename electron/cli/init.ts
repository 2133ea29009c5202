import { resolve } from 'node:path';
import { isRange } from '../station/links/allow-list.ts';
import { causeOf, PlainError } from '../station/plain-error.ts';
import { settingsSchema } from '../station/settings/schema.ts';
import {
  needsAdministrator,
  type Starter,
  splitAddresses,
  writeStarter,
} from '../station/settings/starter.ts';

export interface InitOptions extends Starter {
  readonly config: string;
}

/** Gives what to tell the person. */
export async function init({ config, ...typed }: InitOptions): Promise<string> {
  const file = resolve(config);
  const { data: position, error } = settingsSchema.shape.position.safeParse(typed.position);
  if (error) throw new PlainError(`--position ${error.issues[0]?.message}.`);
  const allow = (typed.allow ?? []).flatMap(splitAddresses);
  const bad = allow.find((range) => !isRange(range));
  if (bad !== undefined) {
    throw new PlainError(
      `--allow ${JSON.stringify(bad)} is not an IP address or a CIDR range, such as 192.0.2.0/24.`,
    );
  }
  const outcome = await writeStarter(file, { ...typed, position, allow }).catch((fault: unknown) => {
    const cure = needsAdministrator(fault) ? 'Run this as an administrator' : 'Mend that';
    throw new PlainError(
      `Cannot write ${file}: ${causeOf(fault)}. ${cure}, or name another file with --config.`,
    );
  });
  if (outcome === 'exists') {
    throw new PlainError(
      `${file} already exists, and was not changed. Edit it, or name another file with --config.`,
    );
  }
  const blanks = [position === undefined && '"position"', allow.length === 0 && '"allow"'].filter(Boolean);
  const next =
    blanks.length > 0 ? `Fill in ${blanks.join(' and ')}, marked FILL IN, and then check` : 'Check';
  return `Wrote ${file}. ${next} it with "ali-console doctor".`;
}
