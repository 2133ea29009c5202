import { settledRows } from '../../shared/log/settled-rows.ts';
import { journalFolder, listFiles } from '../station/journal/files.ts';
import { type BadLine, readEntries } from '../station/journal/reader.ts';
import { describeBadLine } from '../station/journal/set-aside.ts';
import { causeOf, PlainError } from '../station/plain-error.ts';
import { printLine } from './print-line.ts';

export interface ExportOptions {
  readonly dataDir: string;
  readonly format: 'jsonl';
}

/** A torn line was never acknowledged, and may be one that the station is writing now. */
function warn(line: BadLine): void {
  if (line.fault !== 'torn') console.error(`${describeBadLine(line)}, and is left out.`);
}

/** Prints the location log from the journal. It takes no lock, so it works while the station runs. */
export async function exportLog({ dataDir }: ExportOptions): Promise<number> {
  const folder = journalFolder(dataDir);
  await listFiles(folder).catch((error: unknown) => {
    throw new PlainError(
      `Cannot read a journal in ${dataDir}: ${causeOf(error)}. Name the station's data folder.`,
    );
  });
  for await (const { revision, ...row } of settledRows(readEntries(folder, 0, warn)))
    await printLine(JSON.stringify(row));
  return 0;
}
