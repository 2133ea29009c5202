/**
 * A password on its way to one supervisor's machine, which alone can read it: not the servers, their trace logs, other
 * supervisors' machines, or a network without TLS. X25519 with a key for each message, HKDF-SHA-256 and AES-256-GCM.
 */
import {
  createCipheriv,
  createDecipheriv,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  hkdfSync,
  type KeyObject,
} from 'node:crypto';
import { MAX_PASSWORD_LENGTH } from '../../../../shared/review/access.ts';

const CIPHER = 'aes-256-gcm';
const [KEY_BYTES, NONCE_BYTES, TAG_BYTES] = [32, 12, 16];

/** Every password is padded to this many bytes, so that its length does not show. */
const PADDED_BYTES = 6 * MAX_PASSWORD_LENGTH + 2;

export interface Sealed {
  /** The sender's public key. */
  readonly key: string;
  readonly data: string;
}

export interface KeyPair {
  /** In Base64url. */
  readonly key: string;
  readonly privateKey: KeyObject;
}

export function makeKeyPair(): KeyPair {
  const { publicKey, privateKey } = generateKeyPairSync('x25519');
  return { key: publicKey.export({ format: 'jwk' }).x ?? '', privateKey };
}

/** The member is part of it, so that no other can send a copy as its own. */
function secretOf({ privateKey }: KeyPair, theirs: string, member: string): [key: Buffer, nonce: Buffer] {
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'X25519', x: theirs } });
  const agreed = diffieHellman({ privateKey, publicKey });
  const secret = Buffer.from(
    hkdfSync('sha256', agreed, '', `ali review 1 ${member}`, KEY_BYTES + NONCE_BYTES),
  );
  return [secret.subarray(0, KEY_BYTES), secret.subarray(KEY_BYTES)];
}

export function seal(password: string, recipient: string, member: string): Sealed {
  const own = makeKeyPair();
  const padded = Buffer.alloc(PADDED_BYTES, ' ');
  padded.write(JSON.stringify(password));
  const cipher = createCipheriv(CIPHER, ...secretOf(own, recipient, member));
  const data = Buffer.concat([cipher.update(padded), cipher.final(), cipher.getAuthTag()]);
  return { key: own.key, data: data.toString('base64') };
}

/** Nothing, unless this member sealed it for this key and it is unchanged. */
export function unseal({ key, data }: Sealed, own: KeyPair, member: string): string | undefined {
  try {
    const bytes = Buffer.from(data, 'base64');
    const decipher = createDecipheriv(CIPHER, ...secretOf(own, key, member), { authTagLength: TAG_BYTES });
    decipher.setAuthTag(bytes.subarray(PADDED_BYTES));
    const padded = Buffer.concat([decipher.update(bytes.subarray(0, PADDED_BYTES)), decipher.final()]);
    const password: unknown = JSON.parse(padded.toString());
    return typeof password === 'string' ? password : undefined;
  } catch {
    return undefined;
  }
}
