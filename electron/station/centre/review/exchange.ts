/** One request and its answers. An answer is compressed, and cut into as many messages as it needs. */
import { randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import type { Msg } from '@nats-io/transport-node';
import { z } from 'zod';
import type { Connection } from '../dial.ts';
import { reviewInbox, speakerOf, subjectOf } from '../names.ts';
import { decode, encode } from '../wire.ts';
import type { Request } from './messages.ts';

/** In Base64 this is still under a server's limit. */
const PART_BYTES = 512 * 1024;

/** Above the longest history, and within what a screen's socket takes. */
const MAX_ANSWER_BYTES = 15 * 1024 * 1024;

const partSchema = z.object({ data: z.base64(), last: z.boolean() });

/** The server's own reply to a request that nobody is subscribed to. */
const NO_RESPONDERS = 503;

/** A request may name any subject for its answer. Only the asking member's own inbox will do. */
export function isAnswerable({ subject, reply = '', headers }: Msg): boolean {
  const id = reply.split('.').at(-1) ?? '';
  return !headers && /^[\w-]+$/.test(id) && reply === reviewInbox(speakerOf(subject), id);
}

export async function sendAnswer(request: Msg, answer: object): Promise<void> {
  const packed = await promisify(gzip)(JSON.stringify(answer), { level: 1 });
  for (let start = 0; start < packed.length; start += PART_BYTES) {
    const end = start + PART_BYTES;
    request.respond(encode({ data: packed.toString('base64', start, end), last: end >= packed.length }));
  }
}

/** Nothing, for one that is not JSON or does not fit. */
export function parseAnswer<Answer>(schema: z.ZodType<Answer>, json: Buffer): Answer | undefined {
  try {
    return schema.safeParse(JSON.parse(json.toString())).data;
  } catch {
    return undefined;
  }
}

/** Gzip's own checksum catches a part that was lost. */
function unpack(parts: readonly Buffer[]): Promise<Buffer> {
  return promisify(gunzip)(Buffer.concat(parts), { maxOutputLength: MAX_ANSWER_BYTES }).catch(() =>
    Buffer.of(),
  );
}

export interface Exchange<Answer> {
  readonly machine: string;
  readonly request: Request;
  readonly schema: z.ZodType<Answer>;
  /** In milliseconds of real time. */
  readonly patience: number;
  onRefused(): void;
}

/** Each sound answer that comes in time, or `nobody` when no such machine is listening. */
export async function* exchange<Answer>(
  { nats, member }: Connection,
  { machine, request, schema, patience, onRefused }: Exchange<Answer>,
): AsyncGenerator<Answer | 'nobody'> {
  const reply = reviewInbox(member, randomUUID());
  const inbox = nats.subscribe(reply);
  const timer = setTimeout(() => inbox.unsubscribe(), patience);
  try {
    nats.publish(subjectOf('review', member, machine), encode(request), { reply });
    const parts: Buffer[] = [];
    for await (const { headers, data } of inbox) {
      if (headers?.code === NO_RESPONDERS) return yield 'nobody';
      const part = decode(partSchema, data);
      if (!part || parts.length * PART_BYTES > MAX_ANSWER_BYTES) return onRefused();
      parts.push(Buffer.from(part.data, 'base64'));
      if (!part.last) continue;
      const answer = parseAnswer(schema, await unpack(parts.splice(0)));
      if (answer === undefined) return onRefused();
      yield answer;
    }
  } finally {
    clearTimeout(timer);
    inbox.unsubscribe();
  }
}
