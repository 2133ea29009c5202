/** Deletes what the journal says was pruned. It is safe to repeat, which is how a crash half-way is finished. */
import { readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Hole, holeAt } from '../../../shared/journal/pruning.ts';
import type { Checkpoints } from '../journal/checkpoints.ts';
import { type JournalFile, listFiles } from '../journal/files.ts';
import { SET_ASIDE } from '../journal/set-aside.ts';
import { errorCode } from '../plain-error.ts';
import { holesFor } from './measure.ts';

const COPY_NAME = /^\d{4}-\d\d-\d\d_(\d{12})\.ndjson\./i;

/** A name proves nothing: a copy's last day may have been imported again since, with more entries in it. */
async function liesWithin(file: JournalFile, holes: readonly Hole[], signal: AbortSignal): Promise<boolean> {
  const runs = await holesFor(file, signal);
  return runs.length > 0 && runs.every(({ first, last }) => (holeAt(holes, first)?.last ?? 0) >= last);
}

async function sweepSetAside(home: string, isPruned: (firstSeq: number) => boolean): Promise<void> {
  const folder = join(home, SET_ASIDE);
  const names = await readdir(folder).catch((error: unknown) =>
    errorCode(error) === 'ENOENT' ? [] : Promise.reject(error),
  );
  for (const name of names)
    if (isPruned(Number(COPY_NAME.exec(name)?.[1]))) await rm(join(folder, name), { force: true });
}

export async function sweep(
  folder: string,
  checkpoints: Checkpoints,
  holes: readonly Hole[],
  signal: AbortSignal,
): Promise<void> {
  if (holes.length === 0) return;
  const files = await listFiles(folder);
  const doomed: JournalFile[] = [];
  for (const [index, file] of files.entries()) {
    const end = files[index + 1]?.firstSeq ?? Number.POSITIVE_INFINITY;
    const touched = holes.some(({ first, last }) => first < end && last >= file.firstSeq);
    if (touched && (await liesWithin(file, holes, signal))) doomed.push(file);
  }
  // A copy goes before its file, which says whose it is.
  await sweepSetAside(
    dirname(folder),
    (seq) => holeAt(holes, seq) !== undefined || doomed.some(({ firstSeq }) => firstSeq === seq),
  );
  for (const file of doomed) {
    signal.throwIfAborted();
    await rm(file.path, { force: true });
  }
  // Last, since until now a fold could save a board with those days' calls on it.
  await checkpoints.forget(holes);
}
