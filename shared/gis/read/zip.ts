/** A ZIP archive (PKWARE APPNOTE 4.3), whose entries are inflated as they are read and never held whole. */
import { decodeText } from '../../text/decode.ts';
import { viewOf } from './byte-reader.ts';
import { inflate } from './inflate.ts';
import { listed, Refusal } from './refusal.ts';

export interface ZipEntry {
  /** With forward slashes. */
  readonly path: string;
  /** Once inflated. Reading fails as soon as it is exceeded. */
  readonly size: number;
  open(): AsyncGenerator<Uint8Array>;
}

const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_EXTRA = 1;
const IN_ZIP64_EXTRA = 0xffffffff;
const END_BYTES = 22;
const LONGEST_COMMENT = 0xffff;
const STORED = 0;
const DEFLATED = 8;
const ENCRYPTED = 1;

const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function directoryOffset(view: DataView): number {
  const last = view.byteLength - END_BYTES;
  for (let at = last; at >= Math.max(0, last - LONGEST_COMMENT); at--) {
    if (view.getUint32(at, true) !== DIRECTORY_END) continue;
    const isZip64 = at >= 20 && view.getUint32(at - 20, true) === ZIP64_LOCATOR;
    return isZip64 ? uint64(view, uint64(view, at - 12) + 48) : view.getUint32(at + 16, true);
  }
  throw new Refusal('damaged', `ZIP, EOF @ ${view.byteLength}`);
}

/** Each number that did not fit in 32 bits is the next one in the ZIP64 extra field (APPNOTE 4.5.3). */
function widener(extra: DataView): (value: number) => number {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== ZIP64_EXTRA) {
    at += 4 + extra.getUint16(at + 2, true);
  }
  let used = 0;
  return (value) => (value === IN_ZIP64_EXTRA ? uint64(extra, at + 4 + 8 * used++) : value);
}

function entryAt(archive: Uint8Array, at: number): { entry: ZipEntry; next: number } {
  const view = viewOf(archive);
  const nameEnd = at + 46 + view.getUint16(at + 28, true);
  const extraEnd = nameEnd + view.getUint16(at + 30, true);
  const path = decodeText(archive.subarray(at + 46, nameEnd)).text.replaceAll('\\', '/');
  const widen = widener(viewOf(archive.subarray(nameEnd, extraEnd)));
  const size = widen(view.getUint32(at + 24, true));
  const packedSize = widen(view.getUint32(at + 20, true));
  const header = widen(view.getUint32(at + 42, true));
  const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
  const method = view.getUint16(at + 10, true);
  const crc = view.getUint32(at + 16, true);
  const isEncrypted = (view.getUint16(at + 8, true) & ENCRYPTED) !== 0;

  async function* open(): AsyncGenerator<Uint8Array> {
    const name = listed([path]);
    if (isEncrypted) throw new Refusal('unknown-format', `${name}: ZipCrypto/AES`);
    if (method !== STORED && method !== DEFLATED)
      throw new Refusal('unknown-format', `${name}: ZIP ${method} ≠ Deflate`);
    try {
      yield* inflate({
        bytes: archive.subarray(start, start + packedSize),
        isStored: method === STORED,
        crc,
        size,
      });
    } catch {
      throw new Refusal('damaged', `${name}: CRC-32`);
    }
  }
  return { entry: { path, size, open }, next: extraEnd + view.getUint16(at + 32, true) };
}

export function entriesOf(archive: Uint8Array): ZipEntry[] {
  const view = viewOf(archive);
  const entries: ZipEntry[] = [];
  try {
    for (let at = directoryOffset(view); view.getUint32(at, true) === DIRECTORY_ENTRY; ) {
      const { entry, next } = entryAt(archive, at);
      entries.push(entry);
      at = next;
    }
  } catch (error) {
    // An offset that points outside the archive.
    throw error instanceof RangeError ? new Refusal('damaged', 'ZIP') : error;
  }
  return entries;
}
