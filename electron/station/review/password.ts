/** A password's salted hash (scrypt, RFC 7914), as the settings hold it: `scrypt:1:log2 N:r:p:salt:key`. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

interface Cost {
  readonly logN: number;
  readonly r: number;
  readonly p: number;
}

export interface PasswordHash extends Cost {
  readonly salt: Buffer;
  readonly key: Buffer;
}

/** 32 MiB, three times over. */
const COST: Cost = { logN: 15, r: 8, p: 3 };
const SALT_BYTES = 16;
const KEY_BYTES = 32;

/** The cost is bounded both ways: from 16 to 128 MiB, and up to 5 passes. A slip in the settings cannot stall a station. */
const FORMAT = /^scrypt:1:(1[4-7]):(8):([1-5]):([\da-f]{32}):([\da-f]{64})$/i;
const MAX_MEMORY = 129 * 1024 * 1024;

const DERIVE = `
  const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
  parentPort.postMessage(process.getBuiltinModule('node:crypto').scryptSync(...workerData));
`;

/** On a thread of its own. Node's `scrypt` would use the pool that flushes the journal, which acknowledgements wait for. */
async function derive(password: string, salt: Buffer, { logN, r, p }: Cost): Promise<Buffer> {
  // Keyboards differ in how they compose an accented letter.
  const text = password.normalize('NFKC');
  const workerData = [text, Uint8Array.from(salt), KEY_BYTES, { N: 2 ** logN, r, p, maxmem: MAX_MEMORY }];
  const [key] = await once(new Worker(DERIVE, { eval: true, execArgv: [], workerData }), 'message');
  return Buffer.from(key);
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  const key = await derive(password, salt, COST);
  return ['scrypt', 1, COST.logN, COST.r, COST.p, salt.toString('hex'), key.toString('hex')].join(':');
}

export function readHash(text: string): PasswordHash | undefined {
  const [, logN, r, p, salt, key] = FORMAT.exec(text) ?? [];
  if (!salt || !key) return undefined;
  const cost = { logN: Number(logN), r: Number(r), p: Number(p) };
  return { ...cost, salt: Buffer.from(salt, 'hex'), key: Buffer.from(key, 'hex') };
}

export async function isPassword(password: string, hash: PasswordHash): Promise<boolean> {
  return timingSafeEqual(await derive(password, hash.salt, hash), hash.key);
}
