/** Cuts the local journal into chunks, from where a copy ends. */
import { open } from 'node:fs/promises';
import type { Entry } from '../../../../shared/journal/entry.ts';
import type { JournalFile } from '../../journal/files.ts';
import { type JournalLine, readJournal, type UnreadableFile } from '../../journal/reader.ts';
import { CHUNK_BYTES, type Chunk, type Envelope, MAX_NAMES } from './chunk.ts';
import { fileOf, firstSeqOf } from './copies.ts';

export interface Cutting {
  readonly folder: string;
  /** The copy's end. It goes by an entry and not by an offset, which saving a file in an editor would shift. */
  readonly after: Envelope;
  /** Of the chunk that `after` came with, if it was cut in this run. */
  readonly lastOffset?: number;
  readonly through: number;
  readonly onUnreadable: (fault: UnreadableFile) => void;
}

export interface CutChunk extends Chunk {
  /** Where the line of the envelope's last entry begins in its file. */
  readonly lastOffset?: number;
}

/** Bytes of a file, and the envelope of a chunk that ends with them. */
interface Span {
  readonly file: JournalFile;
  readonly start: number;
  readonly end: number;
  readonly envelope: Envelope;
  readonly lastOffset?: number;
}

function upAfter({ up }: Envelope, entry: Entry): Envelope['up'] {
  if (entry.type === 'started') return [];
  if (entry.type !== 'link-up' && entry.type !== 'link-down') return up;
  const { link, connection, peer } = entry;
  const others = up?.filter((each) => each.connection !== connection);
  return entry.type === 'link-up' ? others?.concat({ link, connection, peer }) : others;
}

function withEntry(envelope: Envelope, entry: Entry): Envelope {
  const { seq, hash, at, tick, workstation } = entry;
  return {
    ...envelope,
    last: { seq, hash, at, tick },
    names: [...envelope.names.filter((name) => name !== workstation), workstation].slice(-MAX_NAMES),
    started: entry.type === 'started' ? entry : envelope.started,
    up: upAfter(envelope, entry),
  };
}

/** From the line of the copy's last entry, or if that is gone, from the next sound one. */
async function* linesFrom(cutting: Cutting): AsyncGenerator<JournalLine> {
  const { folder, after, lastOffset, through, onUnreadable } = cutting;
  let begun = after.last.seq === 0;
  for await (const line of readJournal(folder, after.last.seq, onUnreadable, lastOffset)) {
    const entry = line.kind === 'entry' ? line.entry : undefined;
    if (entry && entry.seq > through) return;
    if (!begun && entry?.seq === after.last.seq && entry.hash !== after.last.hash)
      throw new Error(`entry ${entry.seq} of the journal has changed since it was sent`);
    begun ||= entry !== undefined;
    if (begun) yield line;
  }
}

/** A span for each line that is not yet sent, or for each part of a long one. */
async function* spansOf(cutting: Cutting): AsyncGenerator<Span> {
  const { after, through } = cutting;
  let envelope = after;
  /** The line of `envelope.last`. */
  let anchor: JournalLine | undefined;
  let sentTo = after.last.seq === 0 ? after.past : 0;
  // A torn line waits for one after it, since it may be a line that is being written now.
  let torn: Span[] = [];
  for await (const line of linesFrom(cutting)) {
    const file = fileOf(line.file);
    if (line.kind === 'entry' && (!anchor || line.entry.seq > envelope.last.seq)) {
      if (line.entry.seq === after.last.seq) sentTo = (file === after.file ? line.end : 0) + after.past;
      envelope = withEntry(envelope, line.entry);
      anchor = line;
    }
    if (line.file.firstSeq < firstSeqOf(after.file)) continue;
    const base = anchor?.file === line.file ? anchor.end : 0;
    const spans: Span[] = [];
    for (let start = Math.max(line.offset, file === after.file ? sentTo : 0); start < line.end; ) {
      const end = Math.min(line.end, start + CHUNK_BYTES);
      spans.push({
        file: line.file,
        start,
        end,
        envelope: { ...envelope, file, past: end - base },
        lastOffset: anchor?.offset,
      });
      start = end;
    }
    yield* torn;
    torn = line.kind === 'bad' && line.fault === 'torn' ? spans : [];
    if (torn.length === 0) yield* spans;
    if (envelope.last.seq >= through) return;
  }
}

async function chunkOf({ file, start, end, envelope, lastOffset }: Span): Promise<CutChunk> {
  // A crash can take a sound line's break alone. The journal's writer puts it back too.
  const bytes = Buffer.alloc(end - start, '\n');
  const handle = await open(file.path);
  const { bytesRead } = await handle.read(bytes, 0, bytes.length, start).finally(() => handle.close());
  if (bytesRead < bytes.length - 1) throw new Error(`${file.name} was cut short while it was being read`);
  return { envelope, bytes, lastOffset };
}

/** Each is of one file and one run of the station. */
export async function* cutChunks(cutting: Cutting): AsyncGenerator<CutChunk> {
  let held: Span | undefined;
  for await (const span of spansOf(cutting)) {
    const fits = held?.file === span.file && span.end - held.start <= CHUNK_BYTES;
    if (held && fits && held.envelope.started === span.envelope.started)
      held = { ...span, start: held.start };
    else {
      if (held) yield await chunkOf(held);
      held = span;
    }
  }
  if (held) yield await chunkOf(held);
}
