/** Tells a typed spill from the name of a recording, and reads that recording. */
import { createReadStream, existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { causeOf, PlainError } from '../../station/plain-error.ts';
import { hearRecording, type Recording } from './recording.ts';

const MAX_MIB = 64;
const MAX_BYTES = MAX_MIB * 1024 * 1024;

export function namesFile(input: string): boolean {
  return existsSync(input) || /[/\\]|\.(?!st|kp)[a-z][a-z\d]{1,3}$/i.test(input);
}

/** Nothing when it is too large. A pipe has no size to ask for, so the reading is bounded too. */
async function bytesOf(path: string): Promise<Buffer | undefined> {
  if ((await stat(path)).size > MAX_BYTES) return undefined;
  const bytes = Buffer.concat(await createReadStream(path, { end: MAX_BYTES }).toArray());
  return bytes.length > MAX_BYTES ? undefined : bytes;
}

export async function readRecording(path: string): Promise<Recording> {
  const refusal = (why: string): PlainError => new PlainError(`Cannot use the recording ${path}. ${why}`);
  const bytes = await bytesOf(path).catch((error: unknown) => {
    throw refusal(`It cannot be read: ${causeOf(error)}.`);
  });
  if (!bytes) throw refusal(`It is over ${MAX_MIB} MiB. Trim it to the start of the call.`);
  try {
    return hearRecording(bytes);
  } catch (error) {
    throw error instanceof PlainError ? refusal(error.message) : error;
  }
}
