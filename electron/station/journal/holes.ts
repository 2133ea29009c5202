import { basename, dirname, join } from 'node:path';
import { applyEntry } from '../../../shared/calls/fold.ts';
import { type Hole, joinHoles } from '../../../shared/journal/pruning.ts';
import { DAY } from '../../../shared/time.ts';
import type { FoldStart } from './checkpoints.ts';
import { journalFolder, listFiles } from './files.ts';
import { entryAt, lastEntry, readEntries } from './reader.ts';
import { lastPruning } from './search.ts';

/** Under a data folder, with a folder for each copy of another workstation's journal. */
export const IMPORTED = 'imported';

/** Nothing is ever written into a copy, so its pruning is recorded by the station that keeps it. */
async function holesOfCopy(folder: string): Promise<readonly Hole[]> {
  const shelf = dirname(dirname(folder));
  if (basename(shelf) !== IMPORTED) return [];
  const pruning = await lastPruning(journalFolder(join(shelf, '..'))).catch(() => undefined);
  const name = pruning && (await lastEntry(folder, () => undefined))?.workstation;
  return pruning?.imported.find(({ journal }) => journal === name)?.holes ?? [];
}

/** Every journalled hole in a journal folder, in order. */
export async function readHoles(folder: string): Promise<Hole[]> {
  return joinHoles([...((await lastPruning(folder))?.holes ?? []), ...(await holesOfCopy(folder))]);
}

/** Spares a journal that was never pruned the search for its holes. Days go whole, so the dates show where to look. */
async function lacksDays(folder: string, after: number, through: number): Promise<boolean> {
  const files = await listFiles(folder);
  for (const [index, { day, firstSeq }] of files.entries()) {
    const before = files[index - 1];
    if (firstSeq <= after + 1 || firstSeq > through + 1) continue;
    if (!before) return true;
    const follows = Date.parse(day) - Date.parse(before.day) === DAY;
    if (!follows && !(await entryAt(folder, firstSeq - 1))) return true;
  }
  return false;
}

/** Folds on to the end of the last hole up to `through`, taking from each hole the position that was set within it. */
export async function crossHoles(folder: string, start: FoldStart, through: number): Promise<FoldStart> {
  if (!(await lacksDays(folder, start.seq, through))) return start;
  let { seq, board } = start;
  for (const hole of await readHoles(folder)) {
    if (hole.last <= seq || hole.last > through) continue;
    for await (const entry of readEntries(folder, seq + 1)) {
      if (entry.seq >= hole.first) break;
      board = applyEntry(board, entry);
    }
    [seq, board] = [hole.last, { ...board, seat: hole.seat ?? board.seat }];
  }
  return { seq, board };
}
