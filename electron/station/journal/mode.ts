/** Whether a journal is of training, which must be known even once its `started` entries are pruned. */
import { basename, resolve } from 'node:path';
import type { Entry, Mode } from '../../../shared/journal/entry.ts';
import { readEntries } from './reader.ts';
import { lastPruning } from './search.ts';

/** Only a start or a pruning names the mode. */
export function modeNamedBy(entry: Entry): Mode | undefined {
  return entry.type === 'started' || entry.type === 'pruned' ? entry.mode : undefined;
}

/** The first entry says, or else the record of pruning, or failing that the name of the data folder. */
export async function beganInTraining(folder: string): Promise<boolean> {
  for await (const first of readEntries(folder)) {
    const mode = modeNamedBy(first) ?? (await lastPruning(folder))?.mode;
    return (mode ?? basename(resolve(folder, '..'))) === 'training';
  }
  return false;
}
