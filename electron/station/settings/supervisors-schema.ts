/** The `supervisors` setting: who may sign in to Review. */
import { z } from 'zod';
import { MAX_NAME_LENGTH, nameKey } from '../../../shared/review/access.ts';
import { readHash } from '../review/password.ts';
import { ifNotObject } from './values.ts';

const COMMAND = '"ali-console supervisor add NAME"';
const NAME_HELP = `must be one line of 1 to ${MAX_NAME_LENGTH} characters`;
const HASH_HELP = `must be the whole hash that ${COMMAND} prints, never the password`;

export const supervisorName = z
  .string(NAME_HELP)
  .trim()
  .normalize()
  .refine(
    (name) => nameKey(name) !== '' && name.length <= MAX_NAME_LENGTH && !/\p{Cc}/u.test(name),
    NAME_HELP,
  );

const supervisor = z.strictObject(
  {
    name: supervisorName.describe('The name to sign in with.'),
    hash: z.string(HASH_HELP).trim().refine(readHash, HASH_HELP).describe(`The hash that ${COMMAND} prints.`),
  },
  ifNotObject(`must be the entry in braces that ${COMMAND} prints`),
);

export type Supervisor = z.infer<typeof supervisor>;

export const supervisorsSchema = z
  .array(supervisor, `must be a list, in square brackets, of the entries that ${COMMAND} prints`)
  .superRefine((all, context) => {
    const taken = new Set<string>();
    for (const [index, { name }] of all.entries()) {
      const message = 'repeats an earlier name. To change a password, replace its entry';
      if (taken.has(nameKey(name))) context.addIssue({ code: 'custom', path: [index], message });
      taken.add(nameKey(name));
    }
  });
