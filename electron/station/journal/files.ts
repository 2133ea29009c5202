/**
 * The journal's files: `2026-06-04_000000000001.ndjson`, by UTC day and first sequence number.
 * The number is what orders them, since a wall clock that is set back can visit a day twice.
 */
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Stamp } from '../../../shared/journal/entry.ts';

export interface JournalFile {
  readonly path: string;
  readonly name: string;
  readonly day: string;
  readonly firstSeq: number;
}

const NAME = /^(\d{4}-\d\d-\d\d)_(\d{12})\.ndjson$/i;

export function journalFolder(dataDir: string): string {
  return join(dataDir, 'journal');
}

export function dayOf({ at }: Pick<Stamp, 'at'>): string {
  return at.slice(0, 10);
}

export function fileStartingWith(folder: string, entry: Pick<Stamp, 'at' | 'seq'>): JournalFile {
  const day = dayOf(entry);
  const name = `${day}_${String(entry.seq).padStart(12, '0')}.ndjson`;
  return { path: join(folder, name), name, day, firstSeq: entry.seq };
}

/** Rejects a pipe, a device or a folder, since reading one may never end. */
export async function sizeOfFile(path: string): Promise<number> {
  const stats = await stat(path);
  if (!stats.isFile())
    throw new Error(stats.isDirectory() ? 'it is a folder, not a file' : 'it is not an ordinary file');
  return stats.size;
}

/** Oldest first. */
export async function listFiles(folder: string): Promise<JournalFile[]> {
  return (await readdir(folder))
    .flatMap((name) => {
      const [, day, firstSeq] = NAME.exec(name) ?? [];
      return day ? { path: join(folder, name), name, day, firstSeq: Number(firstSeq) } : [];
    })
    .sort((a, b) => a.firstSeq - b.firstSeq);
}
