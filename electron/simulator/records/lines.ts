import { closeSync, openSync, readSync } from 'node:fs';
import { utf16Of } from '../../../shared/text/decode.ts';

const CHUNK_BYTES = 64 * 1024;

/** Far longer than any record. Text that runs on past this has no line breaks, and is not worth holding. */
export const ENDLESS_LINE = 64 * 1024;

/** From where the file stands, or from `start`. */
export function* chunksOf(file: number, start?: number): Generator<Uint8Array> {
  for (let done = 0; ; ) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(file, chunk, 0, CHUNK_BYTES, start === undefined ? null : start + done);
    if (length === 0) return;
    done += length;
    yield chunk.subarray(0, length);
  }
}

export function openToRead(path: string): { readonly file: number; close(): void } {
  const file = openSync(path, 'r');
  return { file, close: () => closeSync(file) };
}

/** Lines that end in CR, LF or CRLF, in UTF-8 or UTF-16, with or without a BOM. An endless line is the last. */
export function* linesOf(chunks: Iterable<Uint8Array>): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  for (const chunk of chunks) {
    decoder ??= new TextDecoder(utf16Of(chunk) ?? 'utf-8');
    // A final CR is held back, since its LF may open the next chunk.
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() ?? '';
    yield* lines;
    if (rest.length > ENDLESS_LINE) break;
  }
  rest += decoder?.decode() ?? '';
  if (rest !== '') yield rest.replace(/\r$/, '');
}
