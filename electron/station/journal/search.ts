/** Finds rare entries by their bytes, many times faster than reading every entry. */
import { createReadStream } from 'node:fs';
import type { EntryOf } from '../../../shared/journal/entry.ts';
import { type JournalFile, listFiles, sizeOfFile } from './files.ts';
import { type JournalLine, MAX_LINE_BYTES, readFileLines } from './reader.ts';

/** Quotes within a string are escaped, so no message or typed text can hold one of these marks. */
export const PRUNED_MARK = '"type":"pruned"';

const LINE_FEED = 0x0a;

async function offsetsOf(file: JournalFile, marks: readonly string[]): Promise<number[]> {
  await sizeOfFile(file.path);
  const offsets = new Set<number>();
  let base = 0;
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of createReadStream(file.path, { highWaterMark: 256 * 1024 })) {
    const bytes = Buffer.concat([rest, chunk]);
    for (const mark of marks) {
      for (let at = bytes.indexOf(mark); at >= 0; at = bytes.indexOf(mark, at + 1))
        offsets.add(base + bytes.lastIndexOf(LINE_FEED, at) + 1);
    }
    const used = bytes.length > MAX_LINE_BYTES ? bytes.length : bytes.lastIndexOf(LINE_FEED) + 1;
    base += used;
    rest = bytes.subarray(used);
  }
  return [...offsets].sort((a, b) => a - b);
}

/** A file's lines that hold any of the marks, in order. */
export async function linesWith(file: JournalFile, marks: readonly string[]): Promise<JournalLine[]> {
  const lines: JournalLine[] = [];
  for (const offset of await offsetsOf(file, marks)) {
    for await (const line of readFileLines(file, offset)) {
      lines.push(line);
      break;
    }
  }
  return lines;
}

/** The newest record of pruning, which accounts for every hole. A file that cannot be read is passed over. */
export async function lastPruning(folder: string): Promise<EntryOf<'pruned'> | undefined> {
  for (const file of (await listFiles(folder)).reverse()) {
    for (const line of (await linesWith(file, [PRUNED_MARK]).catch(() => [])).reverse())
      if (line.kind === 'entry' && line.entry.type === 'pruned') return line.entry;
  }
  return undefined;
}
