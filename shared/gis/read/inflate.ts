/**
 * Inflates a ZIP entry with the runtime's own zlib. Framed as gzip (RFC 1952), the entry has its checksum and length
 * verified there too, so that a flipped bit cannot move a road.
 */
import { viewOf } from './byte-reader.ts';

// The WHATWG Compression API is in every runtime that this code meets, but its types are the DOM's and Node's.
declare const DecompressionStream: new (
  format: 'gzip',
) => {
  readonly readable: AsyncIterable<Uint8Array>;
  readonly writable: { getWriter(): Writer };
};

interface Writer {
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

export interface Packed {
  readonly bytes: Uint8Array;
  readonly isStored: boolean;
  readonly crc: number;
  readonly size: number;
}

/** A browser inflates each write whole, and deflate can multiply it by a thousand. */
const WRITE_BYTES = 16 * 1024;

const GZIP_HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];

/** The head of a block that is not compressed (RFC 1951 section 3.2.4). */
function storedBlock(length: number, isLast: boolean): Uint8Array {
  return Uint8Array.of(isLast ? 1 : 0, length, length >> 8, ~length, ~length >> 8);
}

async function writeAsGzip(writer: Writer, { bytes, isStored, crc, size }: Packed): Promise<void> {
  await writer.write(Uint8Array.from(GZIP_HEADER));
  for (let at = 0; at < bytes.length; at += WRITE_BYTES) {
    const piece = bytes.subarray(at, at + WRITE_BYTES);
    if (isStored) await writer.write(storedBlock(piece.length, false));
    await writer.write(piece);
  }
  if (isStored) await writer.write(storedBlock(0, true));
  const trailer = new Uint8Array(8);
  viewOf(trailer).setUint32(0, crc, true);
  viewOf(trailer).setUint32(4, size, true);
  await writer.write(trailer);
  await writer.close();
}

export async function* inflate(packed: Packed): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  // Whatever fails a write fails the reading side too, and is reported there.
  writeAsGzip(writable.getWriter(), packed).catch(() => undefined);
  let size = 0;
  for await (const chunk of readable) {
    size += chunk.length;
    if (size > packed.size) throw new RangeError('The entry is longer than the archive says.');
    yield chunk;
  }
}
