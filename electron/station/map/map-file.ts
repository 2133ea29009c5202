/** Serves one map file. It is opened anew for each piece, so a screen that stops reading holds nothing open. */
import { open } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { MapAnswer, MapRequest } from '../../../shared/bridge/bridge.ts';
import { errorCode } from '../plain-error.ts';
import { failure, refusal } from './answers.ts';
import { readRange, type Span } from './byte-range.ts';
import type { Lanes } from './lanes.ts';

/** Small enough to cross a slow share well inside the lanes' patience. */
export const PIECE_BYTES = 512 * 1024;

interface Piece {
  readonly bytes: Uint8Array;
  /** The whole file's. */
  readonly size: number;
  /** Changes when the file does. */
  readonly version: string;
}

type ReadPiece = (span: Span) => Promise<Piece>;

async function readPiece(file: string, { start, end }: Span): Promise<Piece> {
  const handle = await open(file);
  try {
    const buffer = new Uint8Array(Math.min(PIECE_BYTES, end - start));
    const { bytesRead } = await handle.read(buffer, 0, buffer.length, start);
    const { size, mtimeMs } = await handle.stat();
    return { bytes: buffer.subarray(0, bytesRead), size, version: `"${size}-${mtimeMs}"` };
  } finally {
    await handle.close();
  }
}

async function* pieces(read: ReadPiece, { start, end }: Span, version: string): AsyncGenerator<Uint8Array> {
  for (let position = start; position < end; ) {
    const piece = await read({ start: position, end });
    // Half of one export and half of the next could pass for a sound file.
    if (piece.version !== version || piece.bytes.length === 0) {
      throw new Error('the file changed while it was being read');
    }
    position += piece.bytes.length;
    yield piece.bytes;
  }
}

async function answer(read: ReadPiece, { method, range }: MapRequest): Promise<MapAnswer> {
  // Reading a byte finds out a folder or a locked file while the status can still say so.
  const { size, version } = await read({ start: 0, end: 1 });
  const wanted = readRange(method === 'GET' ? range : undefined, size);
  if (wanted === 'unsatisfiable') {
    return refusal(416, `the file has only ${size} bytes`, { 'Content-Range': `bytes */${size}` });
  }
  const span = wanted === 'whole' ? { start: 0, end: size } : wanted;
  return {
    status: wanted === 'whole' ? 200 : 206,
    headers: {
      'Content-Type': 'application/octet-stream',
      'Content-Length': String(span.end - span.start),
      'Accept-Ranges': 'bytes',
      ETag: version,
      ...(wanted !== 'whole' && { 'Content-Range': `bytes ${span.start}-${span.end - 1}/${size}` }),
    },
    body: pieces(read, span, version),
  };
}

export function serveMapFile(file: string, request: MapRequest, lanes: Lanes): Promise<MapAnswer> {
  const read: ReadPiece = (span) => lanes.run(dirname(file), () => readPiece(file, span));
  return answer(read, request).catch((error: unknown) =>
    failure(['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '') ? 404 : 500, error),
  );
}
