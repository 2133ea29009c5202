/** A machine's name and password on the centre's servers. They have a file of their own, so that a fleet can share its settings. */
import { z } from 'zod';
import { decodeText } from '../../../shared/text/decode.ts';
import { readSmall } from '../net/tls-files.ts';
import { causeOf, PlainError } from '../plain-error.ts';
import { parseJson } from '../settings/parse-json.ts';
import { MEMBER } from './names.ts';

const credentialsSchema = z.object({ user: z.string().trim().regex(MEMBER), password: z.string().min(1) });

export type Credentials = z.infer<typeof credentialsSchema>;

export async function readCredentials(file: string): Promise<Credentials> {
  const fail = (problem: string): never => {
    throw new PlainError(`Cannot use the credentials in ${file}: ${problem}.`);
  };
  const { text } = decodeText(await readSmall(file).catch((error: unknown) => fail(causeOf(error))));
  const [, value] = parseJson(text, { name: 'credentials', needs: '"user" and "password"' }, fail);
  return (
    credentialsSchema.safeParse(value).data ??
    fail('it needs a "user" of up to 63 letters, digits, - or _, and a "password"')
  );
}
