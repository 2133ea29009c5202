/** Whom a TLS client trusts, and who it says that it is. */
import { resolve } from 'node:path';
import { z } from 'zod';
import { filePath } from './values.ts';

/** To spread into the settings of a link. */
export const tlsFields = {
  ca: filePath('must be the path of a PEM or DER file of certificates')
    .optional()
    .describe('A PEM or DER file of the authorities to trust, instead of the public ones.'),
  cert: filePath('must be the path of a PEM or PKCS #12 file')
    .optional()
    .describe('The client certificate: a PEM file, or a PKCS #12 file (.pfx, .p12) that holds its key too.'),
  key: filePath('must be the path of a PEM file')
    .optional()
    .describe('The PEM file of the private key, unless "cert" holds it.'),
  passphrase: z.string('must be text').optional().describe('What unlocks the private key.'),
};

export type TlsSettings = z.infer<z.ZodObject<typeof tlsFields>>;

/** Any link's settings, with the paths of its certificates and credentials taken from `folder`. */
export function withTlsPaths<Link extends object>(link: Link, folder: string): Link {
  const paths = Object.entries(link).filter(([name]) => /^(ca|cert|key|credentials)$/.test(name));
  return { ...link, ...Object.fromEntries(paths.map(([name, path]) => [name, resolve(folder, path)])) };
}
