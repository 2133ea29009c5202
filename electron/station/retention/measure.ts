import { extendHoles, type Hole } from '../../../shared/journal/pruning.ts';
import type { JournalFile } from '../journal/files.ts';
import { readFileLines } from '../journal/reader.ts';

/**
 * The holes that deleting a file would leave: one for each unbroken run of its entries. An entry that was already
 * missing or damaged is in none of them, so pruning never makes damage pass for retention.
 */
export async function holesFor(file: JournalFile, signal: AbortSignal): Promise<Hole[]> {
  const holes: Hole[] = [];
  for await (const line of readFileLines(file)) {
    signal.throwIfAborted();
    if (line.kind === 'entry') extendHoles(holes, line.entry);
  }
  return holes;
}
