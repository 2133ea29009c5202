/**
 * A message of a journal's copy, format 1: an envelope as one line of JSON, then bytes of one journal file, all
 * compressed together with Brotli. The bytes are whole lines, but for a line too long for one chunk.
 */
import { promisify } from 'node:util';
import { brotliCompress, brotliDecompress, constants } from 'node:zlib';
import { z } from 'zod';
import type { EntryOf } from '../../../../shared/journal/entry.ts';
import { isWellShaped } from '../../../../shared/journal/entry-shape.ts';
import { decode, encode, MAX_MESSAGE_BYTES } from '../wire.ts';

/** Reading this much takes a millisecond or two, so it bounds how long a chunk can delay an acknowledgement. */
export const CHUNK_BYTES = 128 * 1024;

export const MAX_NAMES = 16;

/** A journal file's name without its ending: its day and its first entry's number. */
export const FILE = /^\d{4}-\d\d-\d\d_\d{12}$/;

/** Higher ones take many times longer, and save little on hashes. */
const QUALITY = 5;

const envelopeSchema = z.object({
  file: z.string().regex(FILE),
  /** The newest entry that this chunk or an earlier one holds any of. Its `seq` is 0 before the first. */
  last: z.object({
    seq: z.int().min(0),
    hash: z.string().regex(/^[\da-f]{64}$/),
    at: z.iso.datetime(),
    tick: z.number(),
  }),
  /**
   * Where the chunk ends, in bytes from the end of that entry's line, or from the file's start if the entry is in an
   * earlier file. It is above 0 after damaged lines, and below 0 within a long line.
   */
  past: z.int(),
  /** Each `workstation` that the journal has had, the latest last. Renaming a machine adds one. */
  names: z.array(z.string().max(300)).min(1).max(MAX_NAMES),
  /** The start of the run that the chunk is of, with its seat and links, unless it was pruned before it was sent. */
  started: z
    .custom<EntryOf<'started'>>((entry) => isWellShaped(entry) && Object(entry).type === 'started')
    .optional(),
  /** The connections that are up at the chunk's end, so that a replay can begin in mid-run. */
  up: z.array(z.object({ link: z.string(), connection: z.string(), peer: z.string() })).optional(),
});

export type Envelope = z.infer<typeof envelopeSchema>;

export interface Chunk {
  readonly envelope: Envelope;
  readonly bytes: Buffer;
}

export function packChunk({ envelope, bytes }: Chunk): Promise<Buffer> {
  return promisify(brotliCompress)(Buffer.concat([encode(envelope), Buffer.from('\n'), bytes]), {
    params: { [constants.BROTLI_PARAM_QUALITY]: QUALITY, [constants.BROTLI_PARAM_LGWIN]: 18 },
  });
}

/** Nothing, for a message that is not a chunk of this format. */
export async function unpackChunk(data: Uint8Array): Promise<Chunk | undefined> {
  const whole = await promisify(brotliDecompress)(data, { maxOutputLength: MAX_MESSAGE_BYTES }).catch(() =>
    Buffer.alloc(0),
  );
  const start = whole.indexOf('\n') + 1;
  const envelope = decode(envelopeSchema, whole.subarray(0, start));
  return envelope && { envelope, bytes: whole.subarray(start) };
}
