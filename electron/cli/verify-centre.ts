import { type Comparison, compareWithCopy } from '../station/centre/journals/compare.ts';
import { entryFrom, isCopyOf } from '../station/centre/journals/resume.ts';
import { lastEntry } from '../station/journal/reader.ts';
import { PlainError } from '../station/plain-error.ts';
import { type CopyOptions, describeCopy, withCopies } from './centre-copies.ts';
import { printLine } from './print-line.ts';

function describe(comparison: Comparison): string {
  switch (comparison.kind) {
    case 'same': {
      const { compared, unsent, pruned } = comparison;
      const more = pruned > 0 ? ` ${pruned} more are at the centre, and were pruned here.` : '';
      return `${compared} entries match, and ${unsent} are not yet sent.${more}`;
    }
    case 'differs':
      return `Entry ${comparison.seq} differs from the centre's.`;
    case 'missing-here':
      return `Entry ${comparison.seq} is at the centre, and is missing or damaged here.`;
    case 'cut-off':
      return `This journal is cut off: the centre has more, from entry ${comparison.seq}.`;
    case 'missing-there':
      return `Entry ${comparison.seq} is missing from the centre, whose retention has no record of it.`;
  }
}

/** Against every copy of this journal: a station that starts on a rewritten one sends that too, as a second copy. */
export function verifyAtCentre(options: CopyOptions, folder: string): Promise<number> {
  return withCopies(options, async (centre, copies) => {
    const ends = [await entryFrom(folder, 0), await lastEntry(folder, () => undefined)];
    const own = copies.filter(
      (copy) => options.journal || ends.some((end) => isCopyOf(copy, end?.workstation)),
    );
    if (own.length === 0)
      throw new PlainError(
        `The centre has no copy of this journal, only: ${copies.map(describeCopy).join('; ')}.`,
      );
    let status = 0;
    for (const copy of own) {
      const comparison = await compareWithCopy(centre, copy, folder);
      await printLine(`The centre's copy ${describeCopy(copy)}:\n${describe(comparison)}`);
      if (comparison.kind !== 'same') status = 1;
    }
    // A journal that was made up whole under a new name matches its own copy.
    for (const other of copies.filter((copy) => copy.held && !own.includes(copy)))
      await printLine(`${other.member} has another journal, which was not compared: ${describeCopy(other)}.`);
    return status;
  });
}
