/** Reads the certificates that the settings name. A bad file is named, and stops nothing else. */
import { X509Certificate } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { createSecureContext, type SecureContext, type SecureContextOptions } from 'node:tls';
import { decodeText } from '../../../shared/text/decode.ts';
import { causeOf, errorCode, PlainError } from '../plain-error.ts';
import type { TlsSettings } from '../settings/tls-schema.ts';

export type TlsLoading =
  | { readonly kind: 'ready'; readonly tls: SecureContext }
  | { readonly kind: 'unusable'; readonly file: string; readonly cause: string };

/** A bundle of every public authority is a quarter of this. */
const MAX_BYTES = 1024 * 1024;

const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g;

export async function readSmall(file: string): Promise<Buffer> {
  const about = await stat(file);
  if (!about.isFile()) throw new PlainError('it is not a file');
  if (about.size > MAX_BYTES) throw new PlainError('it is larger than 1 MiB');
  return readFile(file);
}

/** As PEM, from PEM in any encoding or from DER. Node itself would take any bytes as authorities, and trust nobody. */
function certificatesIn(bytes: Buffer): string[] {
  try {
    return (decodeText(bytes).text.match(CERTIFICATE) ?? [bytes]).map((each) =>
      new X509Certificate(each).toString(),
    );
  } catch {
    throw new PlainError('it holds no certificate that can be read');
  }
}

function contextOf(options: SecureContextOptions): SecureContext {
  try {
    return createSecureContext(options);
  } catch (error) {
    if (errorCode(error)?.endsWith('MISMATCH')) throw new PlainError("it is not the certificate's key");
    throw new PlainError('it holds no private key that can be read, or "passphrase" is wrong');
  }
}

export async function loadTls({ ca, cert, key, passphrase = '' }: TlsSettings): Promise<TlsLoading> {
  let file = '';
  const read = (path: string): Promise<Buffer> => {
    file = path;
    return readSmall(path);
  };
  try {
    const options: SecureContextOptions = { passphrase };
    if (ca) options.ca = certificatesIn(await read(ca));
    if (cert && /\.(pfx|p12)$/i.test(cert)) options.pfx = await read(cert);
    else if (cert) {
      options.cert = certificatesIn(await read(cert)).join('');
      options.key = decodeText(await read(key ?? cert)).text;
    } else if (key) return { kind: 'unusable', file: key, cause: 'a key needs a "cert" beside it' };
    return { kind: 'ready', tls: contextOf(options) };
  } catch (error) {
    return { kind: 'unusable', file, cause: causeOf(error) };
  }
}
