/** Reads the journal as a stream, while the station may be writing to it. It changes nothing. */
import { open } from 'node:fs/promises';
import type { Entry } from '../../../shared/journal/entry.ts';
import { causeOf } from '../plain-error.ts';
import { type JournalFile, listFiles, sizeOfFile } from './files.ts';
import { type LineFault, readLine } from './line.ts';

/** Reading yields to the event loop after each chunk, so this bounds how long it can delay an acknowledgement. */
const CHUNK_BYTES = 128 * 1024;

/** Above the largest entry: a 1 MiB message with every byte escaped. A longer run of damage is cut into pieces. */
export const MAX_LINE_BYTES = 16 * 1024 * 1024;

const LINE_FEED = 0x0a;

interface Place {
  readonly file: JournalFile;
  /** Of the line's first byte. */
  readonly offset: number;
  /** Past its line break, which a sound entry is taken to have. */
  readonly end: number;
}

export interface BadLine extends Place {
  readonly kind: 'bad';
  /** A `torn` line is a file's last and has no line break: a crash cut it off, or it is being written now. */
  readonly fault: LineFault | 'torn';
  readonly bytes: Buffer;
}

interface EntryLine extends Place {
  readonly kind: 'entry';
  readonly entry: Entry;
}

export type JournalLine = EntryLine | BadLine;

export interface UnreadableFile {
  readonly file: JournalFile;
  readonly cause: string;
}

/** A reader that is given one goes on to the next file. Without one, it rejects. */
type OnUnreadable = (fault: UnreadableFile) => void;

function classify(place: Place, bytes: Buffer, ended: boolean): JournalLine {
  const entry = readLine(bytes);
  if (typeof entry !== 'string')
    return { kind: 'entry', ...place, end: place.offset + bytes.length + 1, entry };
  return { kind: 'bad', ...place, fault: ended ? entry : 'torn', bytes: Buffer.from(bytes) };
}

/**
 * One buffer serves the whole file. A buffer for each chunk would outlive the young generation on a busy station, and
 * pile up outside the heap until a full collection.
 */
export async function* readFileLines(file: JournalFile, start = 0): AsyncGenerator<JournalLine> {
  const handle = await open(file.path);
  let buffer = Buffer.allocUnsafe(2 * CHUNK_BYTES);
  let offset = start;
  let rest = buffer.subarray(0, 0);
  try {
    for (;;) {
      let searched = rest.length;
      if (searched + CHUNK_BYTES > buffer.length) buffer = Buffer.allocUnsafe(2 * buffer.length);
      rest.copy(buffer);
      const { bytesRead } = await handle.read(buffer, searched, CHUNK_BYTES, offset + searched);
      rest = buffer.subarray(0, searched + bytesRead);
      if (bytesRead === 0) break;
      for (;;) {
        const lineEnd = rest.indexOf(LINE_FEED, searched);
        if (lineEnd < 0 && rest.length <= MAX_LINE_BYTES) break;
        const line = rest.subarray(0, lineEnd < 0 ? rest.length : lineEnd);
        const used = Math.min(line.length + 1, rest.length);
        if (line.length > 1 || (line.length === 1 && line[0] !== 0x0d))
          yield classify({ file, offset, end: offset + used }, line, true);
        offset += used;
        rest = rest.subarray(used);
        searched = 0;
      }
    }
  } finally {
    await handle.close();
  }
  if (rest.length > 0) yield classify({ file, offset, end: offset + rest.length }, rest, false);
}

async function firstEntryFrom(file: JournalFile, offset: number): Promise<EntryLine | undefined> {
  for await (const line of readFileLines(file, offset)) if (line.kind === 'entry') return line;
  return undefined;
}

/** The start of a line at or shortly before the entry numbered `seq`: where `guess` says, or else by bisection. */
async function offsetNear(file: JournalFile, seq: number, guess?: number): Promise<number> {
  const guessed = guess === undefined ? undefined : await firstEntryFrom(file, guess);
  if (guessed?.entry.seq === seq && guessed.offset === guess) return guess;
  let low = 0;
  let high = await sizeOfFile(file.path);
  while (file.firstSeq < seq && high - low > CHUNK_BYTES) {
    const middle = Math.floor((low + high) / 2);
    const line = await firstEntryFrom(file, middle);
    if (line && line.entry.seq <= seq) low = line.offset;
    else high = middle;
  }
  return low;
}

/**
 * Every line from the entry numbered `from`, in order. Bad lines a little before it may come too. `guess` is where that
 * entry's line was last seen in its file, which spares a reader of the tail the search.
 */
export async function* readJournal(
  folder: string,
  from = 0,
  onUnreadable?: OnUnreadable,
  guess?: number,
): AsyncGenerator<JournalLine> {
  const files = await listFiles(folder);
  const first = Math.max(
    0,
    files.findLastIndex(({ firstSeq }) => firstSeq <= from),
  );
  for (const file of files.slice(first)) {
    try {
      const start = await offsetNear(file, from, file.firstSeq <= from ? guess : undefined);
      for await (const line of readFileLines(file, start)) {
        if (line.kind === 'bad' || line.entry.seq >= from) yield line;
      }
    } catch (error) {
      if (!onUnreadable) throw error;
      onUnreadable({ file, cause: causeOf(error) });
    }
  }
}

/** The sound entries alone, each number once and in rising order. */
export async function* readEntries(
  folder: string,
  from = 0,
  onBad?: (line: BadLine) => void,
  onUnreadable?: OnUnreadable,
): AsyncGenerator<Entry> {
  let last = 0;
  for await (const line of readJournal(folder, from, onUnreadable)) {
    if (line.kind === 'bad') onBad?.(line);
    else if (line.entry.seq > last) {
      last = line.entry.seq;
      yield line.entry;
    }
  }
}

export async function entryAt(folder: string, seq: number): Promise<Entry | undefined> {
  for await (const entry of readEntries(folder, seq)) return entry.seq === seq ? entry : undefined;
  return undefined;
}

/** The journal's last sound entry, found without reading more than the end of it. */
export async function lastEntry(folder: string, onUnreadable?: OnUnreadable): Promise<Entry | undefined> {
  for (const file of (await listFiles(folder)).reverse()) {
    let last: Entry | undefined;
    try {
      for await (const line of readFileLines(file, await offsetNear(file, Number.POSITIVE_INFINITY))) {
        if (line.kind === 'entry') last = line.entry;
      }
    } catch (error) {
      if (!onUnreadable) throw error;
      onUnreadable({ file, cause: causeOf(error) });
    }
    if (last) return last;
  }
  return undefined;
}
