import { hash } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sizeOfFile } from './files.ts';
import type { BadLine } from './reader.ts';

export const SET_ASIDE = 'set-aside';

const FAULTS: Readonly<Record<BadLine['fault'], string>> = {
  torn: 'was cut off',
  altered: 'does not match its hash',
  unreadable: 'is damaged',
  'newer-version': 'was written by a newer release',
};

export function describeBadLine({ file, offset, fault }: BadLine): string {
  return `The line at byte ${offset} of ${file.name} ${FAULTS[fault]}`;
}

/** Two crashes can tear lines at the same offset, so the content is part of the name. */
export function copyName({ file, offset, bytes }: BadLine): string {
  return `${file.name}.${offset}.${hash('sha256', bytes).slice(0, 8)}.txt`;
}

/** Keeps a flushed copy of a bad line under DATA/set-aside/, and gives its path there. */
export async function setAside(dataDir: string, line: BadLine): Promise<string> {
  const path = join(SET_ASIDE, copyName(line));
  const copy = join(dataDir, path);
  // Writing it again would empty the copy first, and a full disk might not take it back.
  if ((await sizeOfFile(copy).catch(() => undefined)) === line.bytes.length) return path;
  await mkdir(join(dataDir, SET_ASIDE), { recursive: true });
  await writeFile(copy, line.bytes, { flush: true, mode: 0o660 });
  return path;
}
