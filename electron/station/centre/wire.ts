/** Our messages on the bus: JSON with a version. Each is checked like any other input. */
import type { z } from 'zod';

/** Later releases may add fields and kinds, which this one passes over. */
export const WIRE_VERSION = 1;

/** What a NATS server takes by default, less room for headers. */
export const MAX_MESSAGE_BYTES = 1000 * 1000;

const utf8 = new TextDecoder('utf-8', { fatal: true });

export function encode(message: object): Buffer {
  return Buffer.from(JSON.stringify({ v: WIRE_VERSION, ...message }));
}

/** Nothing, for a message that is too large, is not JSON, has another version or does not fit. */
export function decode<Message>(schema: z.ZodType<Message>, data: Uint8Array): Message | undefined {
  if (data.length > MAX_MESSAGE_BYTES) return undefined;
  try {
    const { v, ...message } = JSON.parse(utf8.decode(data));
    return v === WIRE_VERSION ? schema.safeParse(message).data : undefined;
  } catch {
    return undefined;
  }
}
