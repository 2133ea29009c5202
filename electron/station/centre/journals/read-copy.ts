/** Reads a journal's copy from any point, without reading what comes before it. */
import type { Entry, EntryOf } from '../../../../shared/journal/entry.ts';
import { isWellShaped } from '../../../../shared/journal/entry-shape.ts';
import { readLine } from '../../journal/line.ts';
import { MAX_LINE_BYTES } from '../../journal/reader.ts';
import type { Envelope } from './chunk.ts';
import { fileSubject, getChunk, type JournalCopy, type Reading, type StoredChunk } from './copies.ts';

/** Chunks asked for at once. A round trip for each would make a restore take hours. */
const WINDOW = 16;

/** An entry's number, its `tick`, or its `at`. Only the first two never go back, since a wall clock can be set. */
export type Point = { readonly seq: number } | { readonly tick: number } | { readonly at: string };

export interface Range {
  /** Both ends are included. Without them, it is the whole copy as it stood when it was listed. */
  readonly from?: Point;
  readonly through?: Point;
  /** Only this one of the copy's `files`. */
  readonly file?: string;
  /** Hears of each message or line that was passed over because it failed its check. */
  readonly onRefused?: () => void;
}

export interface CopiedLine {
  readonly file: string;
  /** With its line break. */
  readonly bytes: Buffer;
  /** Absent for a damaged line. Only its hash has been checked. */
  readonly entry?: Entry;
}

/** Below 0 for what comes before the point. */
function compare(stamp: Envelope['last'], point: Point): number {
  if ('seq' in point) return stamp.seq - point.seq;
  return 'tick' in point ? stamp.tick - point.tick : Date.parse(stamp.at) - Date.parse(point.at);
}

/** The first chunk that reaches the point, by bisection: about 25 requests for ten years. */
export async function findChunk(
  centre: Reading,
  copy: JournalCopy,
  point: Point,
): Promise<StoredChunk | undefined> {
  let found: StoredChunk | undefined;
  for (let low = 1, high = copy.lastMessage; low <= high; ) {
    const middle = Math.floor((low + high) / 2);
    const { value: chunk } = await chunksFrom(centre, copy, middle, {}, 1).next();
    if (chunk && compare(chunk.envelope.last, point) < 0) low = chunk.message + 1;
    else [found, high] = [chunk ?? found, middle - 1];
  }
  return found;
}

/** The `started` entry in force at a point, even if its own day is gone. A fold from there begins with it. */
export async function startedAt(
  centre: Reading,
  copy: JournalCopy,
  point: Point,
): Promise<EntryOf<'started'> | undefined> {
  return (await findChunk(centre, copy, point))?.envelope.started;
}

async function* chunksFrom(
  centre: Reading,
  copy: JournalCopy,
  first: number,
  { file = '*', onRefused }: Range,
  window = WINDOW,
): AsyncGenerator<StoredChunk, undefined> {
  const next_by_subj = fileSubject(copy, file);
  for (let next = first; next <= copy.lastMessage; ) {
    const length = Math.min(window, copy.lastMessage - next + 1);
    const asked = Array.from({ length }, (_, ahead) =>
      getChunk(centre, copy, { seq: next + ahead, next_by_subj }),
    );
    for (const stored of await Promise.all(asked)) {
      if (!stored || stored.message > copy.lastMessage) return;
      // Where the stream has other messages between, several requests find the same one.
      if (stored.message < next) continue;
      next = stored.message + 1;
      if (stored.chunk) yield stored.chunk;
      else onRefused?.();
    }
  }
}

/** From the chunk that holds `from` to the copy's end. */
export async function* readChunks(
  centre: Reading,
  copy: JournalCopy,
  range: Range = {},
): AsyncGenerator<StoredChunk> {
  const first = range.from ? (await findChunk(centre, copy, range.from))?.message : 1;
  if (first) yield* chunksFrom(centre, copy, first, range);
}

/** Every line of those chunks, as it is in its file. A long line that has not all arrived is left out. */
export async function* readLines(
  centre: Reading,
  copy: JournalCopy,
  range: Range = {},
): AsyncGenerator<CopiedLine> {
  let file = '';
  let unended: Buffer[] = [];
  let length = 0;
  const line = (): CopiedLine => {
    const bytes = Buffer.concat(unended);
    [unended, length] = [[], 0];
    const entry = readLine(bytes.subarray(0, bytes.at(-1) === 0x0a ? -1 : undefined));
    return typeof entry === 'string' ? { file, bytes } : { file, bytes, entry };
  };
  for await (const { envelope, bytes } of readChunks(centre, copy, range)) {
    if (length > MAX_LINE_BYTES || (length > 0 && envelope.file !== file)) yield line();
    file = envelope.file;
    for (let start = 0; start < bytes.length; ) {
      const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
      unended.push(bytes.subarray(start, end));
      length += end - start;
      start = end;
      if (bytes[end - 1] === 0x0a) yield line();
    }
  }
}

/** The sound, well-shaped entries of a range, each number once and in rising order. */
export async function* readRange(
  centre: Reading,
  copy: JournalCopy,
  range: Range = {},
): AsyncGenerator<Entry> {
  const { from, through, onRefused } = range;
  let last = 0;
  for await (const { entry } of readLines(centre, copy, range)) {
    if (!entry || !isWellShaped(entry)) onRefused?.();
    else if (through && compare(entry, through) > 0) return;
    else if (last > 0 ? entry.seq > last : !from || compare(entry, from) >= 0) {
      last = entry.seq;
      yield entry;
    }
  }
}
