import { type HeldCopy, restoreJournal } from '../station/centre/journals/restore.ts';
import { claimDataFolder } from '../station/data-folder.ts';
import { PlainError } from '../station/plain-error.ts';
import { systemClock } from '../station/system-clock.ts';
import { type CopyOptions, describeCopy, withCopies } from './centre-copies.ts';
import { printLine } from './print-line.ts';
import { progressOf } from './progress.ts';
import { printVerdict } from './verify.ts';

/** Rebuilds the journal from the centre. It gives 1 if what it wrote does not verify. */
export async function restore(options: CopyOptions): Promise<number> {
  const { dataDir } = options;
  return withCopies(options, async (centre, copies) => {
    const held = copies.filter((each): each is HeldCopy => each.held !== undefined);
    const [copy] = held;
    if (!copy) throw new PlainError("The centre's retention has purged every day of that journal.");
    if (held.length > 1) {
      for (const each of held) await printLine(describeCopy(each));
      throw new PlainError(
        `${copy.member} has ${held.length} journals at the centre. Name one with --journal.`,
      );
    }
    const release = await claimDataFolder(dataDir);
    const onProgress = progressOf('Restoring', systemClock);
    const restored = await restoreJournal({ centre, copy, dataDir, onProgress }).finally(release);
    await printLine(`Restored ${restored.added} entries from ${describeCopy(copy)}.`);
    return printVerdict(restored);
  });
}
