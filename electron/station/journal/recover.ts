/** Finds where the journal ends and what the board was, whatever state the last run left them in. */
import { randomUUID } from 'node:crypto';
import { open, truncate } from 'node:fs/promises';
import { hostname } from 'node:os';
import { type Board, EMPTY_BOARD } from '../../../shared/calls/board.ts';
import { takeEntry } from '../../../shared/log/take-entry.ts';
import type { Clock } from '../../../shared/time.ts';
import { errorCode } from '../plain-error.ts';
import { MAX_FINDINGS } from './audit.ts';
import type { Checkpoints } from './checkpoints.ts';
import { type Damage, damageId, damageOf, keepEvidence } from './damage.ts';
import { type JournalFile, journalFolder, listFiles, sizeOfFile } from './files.ts';
import type { Head } from './journal.ts';
import { NO_HASH } from './line.ts';
import { type BadLine, lastEntry, readEntries, type UnreadableFile } from './reader.ts';

/** With no saved board, a start folds only this many entries, some days' worth, so that calls are not kept waiting. */
const MAX_ENTRIES_AT_START = 200_000;
/** Its two hashes, its time and the names of its fields take more than this. */
const MIN_ENTRY_BYTES = 200;

export interface Recovery {
  readonly board: Board;
  readonly head: Head;
  /** The number of the last entry in the newest saved board. */
  readonly savedAt: number;
  /** The file that the next entry may be added to. */
  readonly file?: JournalFile;
  readonly damage: readonly Damage[];
}

/** The host's name and a random part, so that a fresh journal never passes for an old one. A cloned disk gets its own. */
function identity(previous: string | undefined): string {
  const prefix = `${hostname()}/`;
  return previous?.startsWith(prefix) ? previous : prefix + randomUUID().slice(0, 8);
}

/** The torn end of the last file is cut off once its copy is safe. Any other bad line stays, and readers skip it. */
async function mend(dataDir: string, line: BadLine, last: JournalFile | undefined): Promise<Damage> {
  const { copied, ...damage } = await keepEvidence(dataDir, {
    kind: 'changed',
    seq: line.file.firstSeq,
    line,
  });
  // If it cannot be cut off, it stays like any other.
  if (copied && line.fault === 'torn' && line.file.name === last?.name)
    await truncate(line.file.path, line.offset).catch(() => undefined);
  return damage;
}

/** The highest number that a file could hold. Going on from there keeps its entries in order if it is ever read again. */
async function highestPossible({ path, firstSeq }: JournalFile): Promise<number> {
  return firstSeq + Math.floor((await sizeOfFile(path).catch(() => 0)) / MIN_ENTRY_BYTES);
}

/** A file that is read-only, or another account's, would refuse every entry. A new one is begun instead. */
function isWritable({ path }: JournalFile): Promise<boolean> {
  return open(path, 'r+').then(
    (handle) => handle.close().then(() => true),
    () => false,
  );
}

function freshHead(clock: Clock): Head {
  return {
    seq: 0,
    hash: NO_HASH,
    at: new Date(clock.wall()).toISOString(),
    tick: 0,
    workstation: identity(undefined),
  };
}

export async function recover(dataDir: string, checkpoints: Checkpoints, clock: Clock): Promise<Recovery> {
  const folder = journalFolder(dataDir);
  // A disk that is full or read-only may not have let the folder be made.
  const files = await listFiles(folder).catch((error: unknown) =>
    errorCode(error) === 'ENOENT' ? [] : Promise.reject(error),
  );
  const file = files.at(-1);
  if (!file) {
    const former = await checkpoints.headAbove(0);
    const detail = `All of the journal's files are missing. They held at least ${former?.seq} entries. A new journal is begun.`;
    const damage = former ? [{ id: damageId(former.hash), detail }] : [];
    return { board: EMPTY_BOARD, head: freshHead(clock), savedAt: 0, damage };
  }

  const unreadable = new Map<string, UnreadableFile>();
  const onUnreadable = (fault: UnreadableFile): void => void unreadable.set(fault.file.name, fault);
  let last = await lastEntry(folder, onUnreadable);
  const start = await checkpoints.startFor(last?.seq ?? 0);
  const from = Math.max(start.seq, (last?.seq ?? 0) - MAX_ENTRIES_AT_START);
  const tooFar = from > start.seq;

  let board = tooFar ? EMPTY_BOARD : start.board;
  const bad: BadLine[] = [];
  let badSinceLast = 0;
  const onBad = (line: BadLine): void => {
    if (bad.length < MAX_FINDINGS || line.fault === 'torn') bad.push(line);
    if (line.fault !== 'torn') badSinceLast++;
  };
  for await (const entry of readEntries(folder, from, onBad, onUnreadable)) {
    if (tooFar || entry.seq > start.seq) board = takeEntry(board, entry).board;
    // The last line may be a copy of an earlier one. Readers would skip whatever was numbered on from it.
    last = entry;
    badSinceLast = 0;
  }
  const lastSeq = last?.seq ?? 0;

  const damage = [...unreadable.values()]
    .slice(0, MAX_FINDINGS)
    .map((fault) => damageOf({ kind: 'unreadable-file', seq: fault.file.firstSeq, ...fault }));
  for (const line of bad) damage.push(await mend(dataDir, line, file));
  // Numbers that were once used are not used again, so that a loss stays visible as a gap.
  const further = await checkpoints.headAbove(lastSeq + badSinceLast);
  const lost = last && further?.workstation === last.workstation ? further : undefined;
  const blind = unreadable.has(file.name);
  if (lost && !blind)
    damage.push(damageOf({ kind: 'removed', seq: lastSeq + badSinceLast + 1, through: lost.seq }));
  const end = lost ?? last ?? freshHead(clock);
  const seq = Math.max(
    lost?.seq ?? lastSeq + badSinceLast,
    blind ? await highestPossible(file) : file.firstSeq - 1,
  );
  return {
    board,
    savedAt: start.seq,
    head: { seq, hash: end.hash, at: end.at, tick: end.tick, workstation: identity(last?.workstation) },
    file: !blind && (await isWritable(file)) ? file : undefined,
    damage,
  };
}
