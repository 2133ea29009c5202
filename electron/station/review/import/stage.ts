/** Copies a journal file as its station wrote it, undoing what an editor or a transfer did: BOM, CRLF and encoding. */
import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { decodeText, utf16Of } from '../../../../shared/text/decode.ts';
import { type JournalFile, sizeOfFile } from '../../journal/files.ts';
import { MAX_LINE_BYTES } from '../../journal/reader.ts';

/** Each chunk is one turn of the event loop. */
const CHUNK_BYTES = 128 * 1024;
/** On some file systems the journal's own flush waits for all unflushed data, so little is left unflushed. */
const FLUSH_BYTES = 2 * 1024 * 1024;
const LINE_FEED = 0x0a;

/** Awaited as work goes on, with the bytes done since the last call. It may slow the work, or end it by throwing. */
export type Pace = (bytes: number) => Promise<void> | undefined;

async function* singleByteChunks(path: string, pace: Pace): AsyncGenerator<Buffer> {
  let utf16: InstanceType<typeof TextDecoder> | undefined;
  let first = true;
  for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
    const encoding = first ? utf16Of(chunk) : undefined;
    if (encoding) utf16 = new TextDecoder(encoding);
    first = false;
    yield utf16 ? Buffer.from(utf16.decode(chunk, { stream: true })) : chunk;
    await pace(chunk.length);
  }
}

/** JSON escapes a carriage return, so a bare one is never an entry's own. */
function asWritten(lines: Buffer): Buffer {
  if (isUtf8(lines) && !lines.includes(0x0d) && lines[0] !== 0xef) return lines;
  return Buffer.from(decodeText(lines).text.replace(/\r+\n?/g, '\n'));
}

/** The copy is named from the day and number alone. */
export async function stage(file: JournalFile, folder: string, pace: Pace): Promise<JournalFile> {
  await sizeOfFile(file.path);
  const name = file.name.toLowerCase();
  const path = join(folder, name);
  await using copy = await open(path, 'w', 0o660);
  let rest: Buffer = Buffer.alloc(0);
  let unflushed = 0;
  for await (const chunk of singleByteChunks(file.path, pace)) {
    const bytes = Buffer.concat([rest, chunk]);
    const lineEnd = Math.max(bytes.lastIndexOf(LINE_FEED), bytes.lastIndexOf(0x0d, -2)) + 1;
    if (bytes.length - lineEnd > MAX_LINE_BYTES)
      throw new Error(`${name} has a line too long to be an entry`);
    await copy.writeFile(asWritten(bytes.subarray(0, lineEnd)));
    rest = bytes.subarray(lineEnd);
    unflushed += lineEnd;
    if (unflushed < FLUSH_BYTES) continue;
    await copy.datasync();
    unflushed = 0;
  }
  await copy.writeFile(asWritten(rest));
  await copy.datasync();
  return { ...file, name, path };
}
