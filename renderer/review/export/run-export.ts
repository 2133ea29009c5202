/** An export from the screen: chosen, then allowed and journalled by the station, and only then written. */
import type { Bridge } from '../../../shared/bridge/bridge.ts';
import type { Refusal } from '../../../shared/bridge/commands.ts';
import type { Language } from '../../../shared/bridge/vocabulary.ts';
import type { Format, List } from '../../../shared/export/formats.ts';
import { MAX_SUBJECT_LENGTH } from '../../../shared/review/act.ts';
import { Refusing } from '../../bridge/refusing.ts';

export interface Work {
  readonly signal: AbortSignal;
  /** The share that is done, from 0 to 1. */
  onProgress(share: number): void;
}

/** What was chosen, before any of it is written. */
export interface Chosen {
  /** How many calls, lookups or reports. */
  readonly count: number;
  write(language: Language): AsyncIterable<string>;
}

export interface Job<Offered extends Format = Format> {
  readonly list: List;
  /** For the journal. */
  readonly subject: string;
  /** It needs none of this workstation's logs. */
  readonly atCentre?: boolean;
  choose(format: Offered, work: Work): Promise<Chosen>;
}

export type Outcome =
  | { readonly kind: 'written'; readonly file: Blob }
  | { readonly kind: 'refused'; readonly refusal: Refusal }
  | { readonly kind: 'empty' | 'cancelled' | 'failed' };

/** Text is handed to the browser's own storage in pieces of this many characters, and the screen paints between them. */
const PIECE_LENGTH = 100_000;

/** Unlike a timer, a message is not slowed in a hidden window. */
function letScreenPaint(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise<void>((resolve) => {
    port1.onmessage = (): void => resolve();
    port2.postMessage(undefined);
  }).finally(() => port1.close());
}

async function gather(text: AsyncIterable<string>, signal: AbortSignal): Promise<Blob> {
  const pieces: Blob[] = [];
  let piece = '';
  for await (const part of text) {
    signal.throwIfAborted();
    piece += part;
    if (piece.length < PIECE_LENGTH) continue;
    pieces.push(new Blob([piece]));
    piece = '';
    await letScreenPaint();
  }
  signal.throwIfAborted();
  // With a type of its own, a browser may add an extension to the file's name.
  return new Blob([...pieces, piece], { type: 'application/octet-stream' });
}

export async function runExport<Offered extends Format>(
  bridge: Pick<Bridge, 'request'>,
  job: Job<Offered>,
  { format, language }: { readonly format: Offered; readonly language: Language },
  work: Work,
): Promise<Outcome> {
  try {
    const { count, write } = await job.choose(format, work);
    work.signal.throwIfAborted();
    if (count === 0) return { kind: 'empty' };
    const subject = `${job.list}, ${job.subject}`.slice(0, MAX_SUBJECT_LENGTH);
    const reply = await bridge.request({
      type: 'note-review',
      act: { kind: 'export', subject, format, count },
    });
    if (!reply.ok) return { kind: 'refused', refusal: reply.refusal };
    return { kind: 'written', file: await gather(write(language), work.signal) };
  } catch (error) {
    if (work.signal.aborted) return { kind: 'cancelled' };
    if (error instanceof Refusing) return { kind: 'refused', refusal: error.refusal };
    console.warn('An export failed.', error);
    return { kind: 'failed' };
  }
}
