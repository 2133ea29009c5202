/** Turns an HTTP request into the phone system's events, or throws the `Problem` with it. */
import type { IncomingMessage } from 'node:http';
import type { z } from 'zod';
import type { PhoneEvent } from '../../../shared/journal/entry.ts';
import { MAX_DOCUMENT_BYTES } from '../../../shared/pidf/document.ts';
import { decodeText } from '../../../shared/text/decode.ts';
import { type Clock, SECOND } from '../../../shared/time.ts';
import { announcementBody, changeBody, handoverOf } from './bodies.ts';
import { Problem } from './problem.ts';

/** Room for the longest location document, with the escapes that JSON adds to it. */
export const MAX_BODY_BYTES = 4 * MAX_DOCUMENT_BYTES;

export const BODY_TIME = 5 * SECOND;

function readBytes(request: IncomingMessage, clock: Clock): Promise<Buffer> {
  const { promise, resolve, reject } = Promise.withResolvers<Buffer>();
  const tooLarge = (): void => reject(new Problem('too-large', `The body is over ${MAX_BODY_BYTES} bytes.`));
  const cancel = clock.after(BODY_TIME, () =>
    reject(new Problem('too-slow', `The body did not arrive within ${BODY_TIME / SECOND} s.`)),
  );
  const chunks: Buffer[] = [];
  let length = 0;
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) tooLarge();
  request.on('data', (chunk: Buffer) => {
    length += chunk.length;
    if (length > MAX_BODY_BYTES) tooLarge();
    else chunks.push(chunk);
  });
  request.on('end', () => resolve(Buffer.concat(chunks)));
  request.on('error', () => reject(new Problem('bad-request', 'The body was cut off.')));
  return promise.finally(cancel);
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(decodeText(bytes).text);
  } catch {
    throw new Problem('bad-json', 'The body is not JSON.');
  }
}

async function readBody<Body>(
  request: IncomingMessage,
  schema: z.ZodType<Body>,
  clock: Clock,
): Promise<Body> {
  const parsed = schema.safeParse(parseJson(await readBytes(request, clock)));
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path: [key], message }) =>
    key === undefined ? `The body ${message}.` : `"${String(key)}" ${message}.`,
  );
  throw new Problem('bad-request', faults.join(' '));
}

function decodeId(segment: string): string {
  try {
    return decodeURIComponent(segment).trim();
  } catch {
    throw new Problem('bad-request', 'The ID in the path is not percent-encoded UTF-8.');
  }
}

function wrongMethod(allow: string): Problem {
  return new Problem('wrong-method', `This path takes only ${allow}.`, { allow });
}

export interface PhoneRequest {
  /** The call's. */
  readonly id: string;
  /** In order. A PATCH may both move a call and locate it. */
  readonly events: readonly PhoneEvent[];
}

export async function readEvents(request: IncomingMessage, clock: Clock): Promise<PhoneRequest> {
  const [path, segment] = /^\/calls(?:\/([^/?]+))?\/?(?:\?|$)/.exec(request.url ?? '') ?? [];
  if (!path) throw new Problem('not-found', 'The paths are /calls and /calls/ID.');
  if (segment === undefined) {
    if (request.method !== 'POST') throw wrongMethod('POST');
    const { pidfLo, locationUri, ...call } = await readBody(request, announcementBody, clock);
    const location = handoverOf(pidfLo, locationUri);
    return { id: call.id, events: [{ kind: 'announced', call: { ...call, location } }] };
  }
  const id = decodeId(segment);
  if (request.method === 'DELETE') return { id, events: [{ kind: 'ended', id }] };
  if (request.method !== 'PATCH') throw wrongMethod('PATCH, DELETE');
  const { position, pidfLo, locationUri } = await readBody(request, changeBody, clock);
  const location = handoverOf(pidfLo, locationUri);
  const events: PhoneEvent[] = [];
  if (position) events.push({ kind: 'moved', id, position });
  if (location) events.push({ kind: 'located', id, location });
  return { id, events };
}
