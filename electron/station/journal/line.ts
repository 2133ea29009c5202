/** One entry as one line of JSON that ends in the hash of all before it on that line. */
import { hash } from 'node:crypto';
import {
  type Entry,
  JOURNAL_VERSION,
  type JournalEvent,
  type Raw,
  type Stamp,
} from '../../../shared/journal/entry.ts';
import { exactUtf8 } from '../../../shared/text/decode.ts';

/** The `prev` of a journal's first entry. */
export const NO_HASH = '0'.repeat(64);

const HASH_FIELD = ',"hash":"';
const TAIL_LENGTH = HASH_FIELD.length + NO_HASH.length + '"}'.length;

export function rawOf(bytes: Uint8Array): Raw {
  const text = exactUtf8(bytes);
  return text === undefined ? { base64: Buffer.from(bytes).toString('base64') } : { text };
}

/** Without its line break. */
export function writeLine(stamp: Omit<Stamp, 'hash'>, event: JournalEvent): string {
  const body = JSON.stringify({ ...stamp, ...event }).slice(0, -1);
  return `${body}${HASH_FIELD}${hash('sha256', body)}"}`;
}

export type LineFault = 'altered' | 'unreadable' | 'newer-version';

/** An entry comes out only if its hash holds, so that a flipped digit can never pass for a location. */
export function readLine(line: Buffer): Entry | LineFault {
  // An editor or a transfer may have added a BOM or a carriage return. Neither is part of the entry.
  const bytes = line.subarray(line[0] === 0xef ? 3 : 0, line.at(-1) === 0x0d ? -1 : undefined);
  let entry: Entry;
  try {
    entry = JSON.parse(bytes.toString());
  } catch {
    return 'unreadable';
  }
  if (typeof entry?.seq !== 'number') return 'unreadable';
  if (entry.hash !== hash('sha256', bytes.subarray(0, -TAIL_LENGTH))) return 'altered';
  return entry.v > JOURNAL_VERSION ? 'newer-version' : entry;
}
