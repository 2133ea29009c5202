import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { listFiles } from '../../journal/files.ts';
import { IMPORTED } from '../../journal/holes.ts';
import { errorCode } from '../../plain-error.ts';

/** Deep enough for SHARE/workstation/data/journal. A whole disk named by mistake is given up on quickly. */
const MAX_DEPTH = 3;
export const MAX_FOLDERS = 2000;

/** The journal folders at or under a path. Nothing, when there are too many folders to look through. */
export async function findJournals(path: string, signal: AbortSignal): Promise<string[] | undefined> {
  let visited = 0;

  async function search(folder: string, depth: number): Promise<string[]> {
    signal.throwIfAborted();
    if (++visited > MAX_FOLDERS) return [];
    if ((await listFiles(folder)).length > 0) return [folder];
    if (depth === MAX_DEPTH) return [];
    const names = (await readdir(folder, { withFileTypes: true }))
      .filter((each) => (each.isDirectory() || each.isSymbolicLink()) && each.name !== IMPORTED)
      .map(({ name }) => name)
      .sort((a, b) => Number(isJournalName(b)) - Number(isJournalName(a)) || a.localeCompare(b));
    const found: string[] = [];
    for (const name of names) {
      const inner = join(folder, name);
      // A folder that cannot be listed may hold a journal, so the import gets to say why it failed.
      found.push(
        ...(await search(inner, depth + 1).catch((error: unknown) => (isFolderless(error) ? [] : [inner]))),
      );
      // A data folder stands for its own journal, and not for the training one beside it.
      if (isJournalName(name) && found.length > 0) break;
    }
    return found;
  }

  const found = await search(path, 0);
  return visited > MAX_FOLDERS ? undefined : found;
}

function isJournalName(name: string): boolean {
  return name.toLowerCase() === 'journal';
}

/** A link to a file, or to nothing. */
function isFolderless(error: unknown): boolean {
  return ['ENOTDIR', 'ENOENT'].includes(errorCode(error) ?? '');
}
