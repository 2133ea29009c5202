import { hash } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { BadLine } from './reader.ts';

const FAULTS: Readonly<Record<BadLine['fault'], string>> = {
  torn: 'was cut off',
  altered: 'does not match its hash',
  unreadable: 'is damaged',
  'newer-version': 'was written by a newer release',
};

export function describeBadLine({ file, offset, fault }: BadLine): string {
  return `The line at byte ${offset} of ${file.name} ${FAULTS[fault]}`;
}

/** Keeps a flushed copy of a bad line under DATA/set-aside/, and gives its path there. */
export async function setAside(dataDir: string, { file, offset, bytes }: BadLine): Promise<string> {
  // Two crashes can tear lines at the same offset, so the content is part of the name.
  const path = join('set-aside', `${file.name}.${offset}.${hash('sha256', bytes).slice(0, 8)}.txt`);
  await mkdir(join(dataDir, 'set-aside'), { recursive: true });
  await writeFile(join(dataDir, path), bytes, { flush: true, mode: 0o640 });
  return path;
}
