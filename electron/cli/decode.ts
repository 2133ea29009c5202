import { createReadStream } from 'node:fs';
import { captureFrames, readCaptured } from '../../shared/aqs/capture.ts';
import { opensLocationDocument, readLocationDocument } from '../../shared/pidf/document.ts';
import { causeOf, PlainError } from '../station/plain-error.ts';
import { loadXmlChecker } from '../station/xml-checker.ts';
import { printLine } from './print-line.ts';

async function* chunksOf(file: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(file);
  } catch (error) {
    throw new PlainError(
      `Cannot read the capture ${file}: ${causeOf(error)}. Check the path and its rights.`,
    );
  }
}

/** Prints each message as a line of JSON. One that cannot be read gets its line too, and makes the exit code 1. */
export async function decode(file: string): Promise<number> {
  const checker = await loadXmlChecker();
  let count = 0;
  let exitCode = 0;
  for await (const frame of captureFrames(chunksOf(file))) {
    const message =
      frame.kind !== 'too-large' && opensLocationDocument(frame.bytes)
        ? readLocationDocument(frame.bytes, checker)
        : readCaptured(frame, checker);
    count++;
    await printLine(JSON.stringify(message));
    if (message.type !== 'Unreadable') continue;
    console.error(`Message ${count} of ${file} cannot be read: ${message.detail}`);
    exitCode = 1;
  }
  if (count === 0)
    throw new PlainError(
      `The capture ${file} is empty. It should hold AQS messages as they were on the wire, or a PIDF-LO or HELD document.`,
    );
  return exitCode;
}
