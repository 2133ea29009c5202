/** A saved capture: messages as they were on the wire, after whatever an editor or a shell did to the file. */
import { decodeXml, utf16Of } from '../text/decode.ts';
import type { XmlChecker } from '../xml/checker.ts';
import { DocumentFramer } from './document-framer.ts';
import { BOUNDARY, type Frame, Framer, type Framing } from './framing.ts';
import { type Inbound, readMessage } from './inbound.ts';

/** How much of a file's start tells its encoding: enough to hold a first message and its boundary. */
const TELLING_BYTES = 64 * 1024;

/** A pipe may give as little as one byte at a time, so the first chunk is gathered until it tells. */
async function* gathered(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const start = new Uint8Array(TELLING_BYTES);
  let length = 0;
  for await (const chunk of chunks) {
    const part = chunk.subarray(0, TELLING_BYTES - length);
    start.set(part, length);
    length += part.length;
    if (part.length > 0 && length === TELLING_BYTES) yield start;
    if (part.length < chunk.length) yield chunk.subarray(part.length);
  }
  if (length < TELLING_BYTES) yield start.subarray(0, length);
}

/** A Windows shell saves a whole capture as UTF-16, boundaries and all. Such a file is turned into UTF-8 first. */
export async function* captureFrames(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Frame> {
  let framer: Framing | undefined;
  let toUtf8: ((chunk: Uint8Array) => Uint8Array) | undefined;
  let transcoded = false;
  // After transcoding, a declaration no longer tells the truth. A BOM overrules it.
  const truthful = (frame: Frame): Frame => (transcoded ? { ...frame, bytes: withBom(frame.bytes) } : frame);
  for await (const chunk of gathered(chunks)) {
    if (!toUtf8) {
      const encoding = savedAs(chunk);
      transcoded = encoding !== undefined;
      toUtf8 = encoding && encoding !== 'utf-8' ? transcoder(encoding) : (same) => same;
    }
    const bytes = toUtf8(chunk);
    framer ??= new TextDecoder().decode(bytes).includes(BOUNDARY) ? new Framer() : new DocumentFramer();
    yield* framer.push(bytes).map(truthful);
  }
  yield* framer?.finish().map(truthful) ?? [];
}

/** A capture does not say which link it is from, so a message is Bell's if it has one of Bell's extensions. */
export function readCaptured(frame: Frame, checker: XmlChecker): Inbound {
  return readMessage(
    frame,
    checker,
    /[<:]Bell\w{1,30}Ext\b/i.test(decodeXml(frame.bytes).text) ? 'bell' : 'nena',
  );
}

/** The encoding that the file marks as its own. Boundaries in single bytes show that only a message is in UTF-16. */
function savedAs(start: Uint8Array): string | undefined {
  if (start[0] === 0xef) return 'utf-8';
  return new TextDecoder().decode(start).includes(BOUNDARY) ? undefined : utf16Of(start);
}

function transcoder(encoding: string): (chunk: Uint8Array) => Uint8Array {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  return (chunk) => encoder.encode(decoder.decode(chunk, { stream: true }));
}

function withBom(bytes: Uint8Array): Uint8Array {
  const marked = new Uint8Array(bytes.length + 3);
  marked.set([0xef, 0xbb, 0xbf]);
  marked.set(bytes, 3);
  return marked;
}
