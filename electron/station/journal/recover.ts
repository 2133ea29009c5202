/** Finds where the journal ends and what the board was, whatever state the last run left them in. */
import { randomUUID } from 'node:crypto';
import { open, truncate } from 'node:fs/promises';
import { hostname } from 'node:os';
import { type Board, EMPTY_BOARD } from '../../../shared/calls/board.ts';
import { applyEntry } from '../../../shared/calls/fold.ts';
import type { Clock } from '../../../shared/time.ts';
import { causeOf } from '../plain-error.ts';
import type { Checkpoints } from './checkpoints.ts';
import { type JournalFile, journalFolder, listFiles } from './files.ts';
import type { Head } from './journal.ts';
import { NO_HASH } from './line.ts';
import { type BadLine, lastEntry, readEntries } from './reader.ts';
import { describeBadLine, setAside } from './set-aside.ts';

/** With no saved board, a start folds only this many entries, some days' worth, so that calls are not kept waiting. */
const MAX_ENTRIES_AT_START = 200_000;
const MAX_REPORTED_LINES = 20;

export interface Recovery {
  readonly board: Board;
  readonly head: Head;
  /** The number of the last entry in the newest saved board. */
  readonly savedAt: number;
  /** The file that the next entry may be added to. */
  readonly file?: JournalFile;
  /** A sentence for each fault found. */
  readonly damage: readonly string[];
}

/** The host's name and a random part, so that a fresh journal never passes for an old one. A cloned disk gets its own. */
function identity(previous: string | undefined): string {
  const prefix = `${hostname()}/`;
  return previous?.startsWith(prefix) ? previous : prefix + randomUUID().slice(0, 8);
}

/** The torn end of the last file is cut off once its copy is safe. Any other bad line stays, and readers skip it. */
async function mend(dataDir: string, line: BadLine, last: JournalFile | undefined): Promise<string> {
  try {
    const copy = await setAside(dataDir, line);
    if (line.fault === 'torn' && line.file.name === last?.name) await truncate(line.file.path, line.offset);
    return `${describeBadLine(line)}. It is set aside in ${copy}.`;
  } catch (error) {
    return `${describeBadLine(line)}, and could not be set aside: ${causeOf(error)}.`;
  }
}

/** A file that is read-only, or another account's, would refuse every entry. A new one is begun instead. */
function isWritable({ path }: JournalFile): Promise<boolean> {
  return open(path, 'r+').then(
    (handle) => handle.close().then(() => true),
    () => false,
  );
}

export async function recover(dataDir: string, checkpoints: Checkpoints, clock: Clock): Promise<Recovery> {
  const folder = journalFolder(dataDir);
  const file = (await listFiles(folder)).at(-1);
  let last = await lastEntry(folder);
  const start = await checkpoints.startFor(last?.seq ?? 0);
  const from = Math.max(start.seq, (last?.seq ?? 0) - MAX_ENTRIES_AT_START);
  const tooFar = from > start.seq;

  let board = tooFar ? EMPTY_BOARD : start.board;
  const bad: BadLine[] = [];
  let badSinceLast = 0;
  const onBad = (line: BadLine): void => {
    if (bad.length < MAX_REPORTED_LINES || line.fault === 'torn') bad.push(line);
    if (line.fault !== 'torn') badSinceLast++;
  };
  for await (const entry of readEntries(folder, from, onBad)) {
    if (tooFar || entry.seq > start.seq) board = applyEntry(board, entry);
    // The last line may be a copy of an earlier one. Readers would skip whatever was numbered on from it.
    last = entry;
    badSinceLast = 0;
  }
  const lastSeq = last?.seq ?? 0;

  const damage: string[] = [];
  for (const line of bad) damage.push(await mend(dataDir, line, file));
  // Numbers that were once used are not used again, so that a loss stays visible as a gap.
  const further = await checkpoints.headAbove(lastSeq + badSinceLast);
  const lost = last && further?.workstation === last.workstation ? further : undefined;
  if (lost) damage.push(`Entries ${lastSeq + 1} to ${lost.seq} are missing from the end of the journal.`);
  const end = lost ?? last ?? { hash: NO_HASH, at: new Date(clock.wall()).toISOString(), tick: 0 };
  const seq = Math.max(lost?.seq ?? lastSeq + badSinceLast, (file?.firstSeq ?? 1) - 1);
  return {
    board,
    savedAt: start.seq,
    head: { seq, hash: end.hash, at: end.at, tick: end.tick, workstation: identity(last?.workstation) },
    file: file && (await isWritable(file)) ? file : undefined,
    damage,
  };
}
