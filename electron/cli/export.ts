import type { Entry } from '../../shared/journal/entry.ts';
import { settledRows } from '../../shared/log/settled-rows.ts';
import { journalFolder } from '../station/journal/files.ts';
import { type BadLine, readEntries } from '../station/journal/reader.ts';
import { describeBadLine } from '../station/journal/set-aside.ts';
import { causeOf, PlainError } from '../station/plain-error.ts';
import { printProblem } from './output.ts';
import { printLine } from './print-line.ts';

export interface ExportOptions {
  readonly dataDir: string;
  readonly format: 'jsonl';
}

/** A torn line was never acknowledged, and may be one that the station is writing now. */
function warn(line: BadLine): void {
  if (line.fault !== 'torn') printProblem(`${describeBadLine(line)}, and is left out.`);
}

function describeBreak(before: Entry, { seq, prev }: Entry): string | undefined {
  if (seq === before.seq + 2) return `Entry ${seq - 1} is missing from the journal.`;
  if (seq > before.seq + 2) return `Entries ${before.seq + 1} to ${seq - 1} are missing from the journal.`;
  return prev === before.hash ? undefined : `Entry ${seq} does not follow from the entry before it.`;
}

/** Says where the chain breaks, so that a log with a hole in it never passes for a whole one. */
async function* checkedEntries(dataDir: string): AsyncGenerator<Entry> {
  let before: Entry | undefined;
  try {
    for await (const entry of readEntries(journalFolder(dataDir), 0, warn)) {
      const problem = before && describeBreak(before, entry);
      if (problem) printProblem(problem);
      before = entry;
      yield entry;
    }
  } catch (error) {
    throw new PlainError(
      `Cannot read a journal in ${dataDir}: ${causeOf(error)}. Name the station's data folder, and check its rights.`,
    );
  }
}

function warnSkipped({ seq }: Entry, defect: unknown): void {
  printProblem(`Entry ${seq} could not be processed, and may be left out: ${causeOf(defect)}.`);
}

/** Prints the location log from the journal. It takes no lock, so it works while the station runs. */
export async function exportLog({ dataDir }: ExportOptions): Promise<number> {
  for await (const { revision, ...row } of settledRows(checkedEntries(dataDir), warnSkipped)) {
    await printLine(JSON.stringify(row));
  }
  return 0;
}
