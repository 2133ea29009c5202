import { PlainError } from '../station/plain-error.ts';
import { hashPassword } from '../station/review/password.ts';
import { supervisorName } from '../station/settings/supervisors-schema.ts';
import { printLine } from './print-line.ts';
import { readPassword } from './read-password.ts';

/** It changes no file: the settings are IT's to deploy. */
export async function addSupervisor(typed: string): Promise<void> {
  const { data: name, error } = supervisorName.safeParse(typed);
  if (error) throw new PlainError(`A supervisor's name ${error.issues[0]?.message}.`);
  await printLine(JSON.stringify({ name, hash: await hashPassword(await readPassword()) }));
  process.stderr.write(
    'Add that entry to the "supervisors" list in the settings, and restart ALI Console.\n',
  );
}
