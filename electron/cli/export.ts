import type { Language } from '../../shared/bridge/vocabulary.ts';
import type { Format, List } from '../../shared/export/formats.ts';
import { exportJournal, type Selection, type Source } from '../../shared/export/from-journal.ts';
import { describePeriod, type Period, periodBetween } from '../../shared/export/period.ts';
import type { Entry } from '../../shared/journal/entry.ts';
import type { Hole } from '../../shared/journal/pruning.ts';
import type { Clock } from '../../shared/time.ts';
import { accountName } from '../station/data-folder.ts';
import { journalFolder } from '../station/journal/files.ts';
import { readHoles } from '../station/journal/holes.ts';
import { NO_HASH } from '../station/journal/line.ts';
import { beganInTraining } from '../station/journal/mode.ts';
import { type BadLine, lastEntry, readEntries } from '../station/journal/reader.ts';
import { describeBadLine } from '../station/journal/set-aside.ts';
import { causeOf, PlainError } from '../station/plain-error.ts';
import { leaveExportNote } from '../station/review/export-notes.ts';
import { systemClock } from '../station/system-clock.ts';
import { printProblem } from './output.ts';
import { printText } from './print-line.ts';
import { progressOf } from './progress.ts';

export interface ExportOptions {
  readonly dataDir: string;
  readonly format: Format;
  readonly list?: List;
  readonly from?: Period;
  readonly to?: Period;
  readonly position?: string;
  readonly language?: Language;
}

/** A torn line was never acknowledged, and may be one that the station is writing now. */
function warn(line: BadLine): void {
  if (line.fault !== 'torn') printProblem(`${describeBadLine(line)}, and is left out.`);
}

type ChainEnd = Pick<Entry, 'seq' | 'hash'>;

/** The end of the journalled hole that follows an entry, or that entry when none does. */
function pastHole(before: ChainEnd, holes: readonly Hole[]): ChainEnd {
  const hole = holes.find(({ first, prev }) => first === before.seq + 1 && prev === before.hash);
  return hole ? { seq: hole.last, hash: hole.hash } : before;
}

function describeBreak(before: ChainEnd, { seq, prev }: Entry): string | undefined {
  if (seq === before.seq + 2) return `Entry ${seq - 1} is missing from the journal.`;
  if (seq > before.seq + 2) return `Entries ${before.seq + 1} to ${seq - 1} are missing from the journal.`;
  return prev === before.hash ? undefined : `Entry ${seq} does not follow from the entry before it.`;
}

function cannotRead(dataDir: string, error: unknown): PlainError {
  return new PlainError(
    `Cannot read a journal in ${dataDir}: ${causeOf(error)}. Name the station's data folder, and check its rights.`,
  );
}

/** Says where the chain breaks, so that a log with a hole in it never passes for a whole one. */
async function* checkedEntries(dataDir: string): AsyncGenerator<Entry> {
  let before: ChainEnd = { seq: 0, hash: NO_HASH };
  let holes: readonly Hole[] | undefined;
  try {
    for await (const entry of readEntries(journalFolder(dataDir), 0, warn)) {
      if (entry.seq > before.seq + 1) {
        holes ??= await readHoles(journalFolder(dataDir));
        before = pastHole(before, holes);
      }
      // An entry within a hole is one that is about to be deleted.
      const problem = entry.seq > before.seq ? describeBreak(before, entry) : undefined;
      if (problem) printProblem(problem);
      before = entry;
      yield entry;
    }
  } catch (error) {
    throw cannotRead(dataDir, error);
  }
}

function warnSkipped({ seq }: Entry, defect: unknown): void {
  printProblem(`Entry ${seq} could not be processed, and may be left out: ${causeOf(defect)}.`);
}

/** Someone who may only read the folder can still export, and is told that the journal will not show it. */
async function noteExport(dataDir: string, selection: Selection, clock: Clock): Promise<void> {
  const { list, format, period, position } = selection;
  const subject = [list, describePeriod(period), position && `position ${position}`]
    .filter(Boolean)
    .join(', ');
  const at = new Date(clock.wall()).toISOString();
  await leaveExportNote(dataDir, { v: 1, at, user: accountName(), subject, format }).catch((error: unknown) =>
    printProblem(`This export will not be journalled: cannot write to ${dataDir}: ${causeOf(error)}.`),
  );
}

/** Prints a list from the journal. It takes no lock, so it works while the station runs. */
export async function exportLog(options: ExportOptions, clock: Clock = systemClock): Promise<number> {
  const { dataDir, format, list = 'locations', language = 'en', position } = options;
  const selection = { list, format, language, position, period: periodBetween(options.from, options.to) };
  const last = await lastEntry(journalFolder(dataDir)).catch((error: unknown) => {
    throw cannotRead(dataDir, error);
  });
  await noteExport(dataDir, selection, clock);

  const tell = progressOf('Reading the journal', clock);
  let training = false;
  async function* entries(): AsyncGenerator<Entry> {
    let first: number | undefined;
    for await (const entry of checkedEntries(dataDir)) {
      if (first === undefined) training = await beganInTraining(journalFolder(dataDir));
      first ??= entry.seq;
      if (entry.type === 'started') training = entry.mode === 'training';
      tell((entry.seq - first) / Math.max(1, (last?.seq ?? 0) - first));
      yield entry;
    }
  }
  const source: Source = {
    entries: entries(),
    provenance: () => (training ? { training } : {}),
    onSkipped: warnSkipped,
  };
  for await (const text of exportJournal(source, selection)) await printText(text);
  return 0;
}
