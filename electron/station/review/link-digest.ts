/**
 * What one journal file says about its links. Heartbeats make a file some megabytes a day, so each is read once, and
 * after that only what was appended. A digest is only a cache: one that does not fit its file is made again.
 */
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Entry } from '../../../shared/journal/entry.ts';
import type { LinkMark } from '../../../shared/review/uptime.ts';
import { type JournalFile, sizeOfFile } from '../journal/files.ts';
import { readFileLines } from '../journal/reader.ts';

const DIGEST_VERSION = 1;

export interface LinkDigest {
  readonly v: typeof DIGEST_VERSION;
  /** The file's size when it was read, and the last sound entry in it. */
  size: number;
  last?: { readonly offset: number; readonly seq: number; readonly hash: string; readonly time: number };
  readonly marks: LinkMark[];
  /** When each open connection last sent something. */
  readonly heard: Record<string, number>;
}

function take(digest: LinkDigest, entry: Entry, offset: number): void {
  const time = Date.parse(entry.at);
  const { marks, heard } = digest;
  if (entry.type === 'received') heard[entry.connection] = time;
  else if (entry.type === 'started') marks.push({ entry, lastSign: digest.last?.time });
  else if (entry.type === 'stopped' || entry.type === 'link-up') marks.push({ entry });
  else if (entry.type === 'link-down') {
    marks.push({ entry, lastSign: entry.cause === 'silent' ? heard[entry.connection] : undefined });
    delete heard[entry.connection];
  }
  digest.last = { offset, seq: entry.seq, hash: entry.hash, time };
}

async function load(path: string): Promise<LinkDigest | undefined> {
  try {
    await sizeOfFile(path);
    const digest: LinkDigest = JSON.parse(await readFile(path, 'utf8'));
    return digest.v === DIGEST_VERSION && Array.isArray(digest.marks) ? digest : undefined;
  } catch {
    return undefined;
  }
}

async function stillEndsIn(file: JournalFile, { last }: LinkDigest): Promise<boolean> {
  if (!last) return false;
  for await (const line of readFileLines(file, last.offset))
    return line.kind === 'entry' && line.entry.hash === last.hash;
  return false;
}

/** `home` is the folder that holds the journal's. Also gives how many bytes of the journal it had to read. */
export async function digestOf(
  home: string,
  file: JournalFile,
): Promise<{ digest: LinkDigest; read: number }> {
  const folder = join(home, 'uptime');
  const path = join(folder, `${file.name}.json`);
  const size = await sizeOfFile(file.path);
  const saved = await load(path);
  if (saved?.size === size) return { digest: saved, read: 0 };
  const grown = saved && saved.size < size && (await stillEndsIn(file, saved));
  const digest: LinkDigest = grown ? saved : { v: DIGEST_VERSION, size, marks: [], heard: {} };
  const taken = digest.last?.offset ?? -1;
  for await (const line of readFileLines(file, Math.max(0, taken)))
    if (line.kind === 'entry' && line.offset > taken) take(digest, line.entry, line.offset);
  digest.size = size;
  // A failure to save costs only time.
  await mkdir(folder, { recursive: true })
    .then(() => writeFile(path, JSON.stringify(digest), { mode: 0o660 }))
    .catch(() => undefined);
  return { digest, read: size - Math.max(0, taken) };
}
