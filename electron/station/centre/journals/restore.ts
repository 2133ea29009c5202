/** Rebuilds a journal from the centre's copy. */
import { mkdir, rename, rm, rmdir, truncate } from 'node:fs/promises';
import { join } from 'node:path';
import type { Entry } from '../../../../shared/journal/entry.ts';
import { isWellShaped } from '../../../../shared/journal/entry-shape.ts';
import { type Hole, holeAt, joinHoles } from '../../../../shared/journal/pruning.ts';
import { Appender } from '../../journal/appender.ts';
import { dayOf, fileStartingWith, journalFolder, listFiles, sizeOfFile } from '../../journal/files.ts';
import { writeLine } from '../../journal/line.ts';
import { type JournalLine, lastEntry, readEntries, readJournal } from '../../journal/reader.ts';
import { type Verification, verifyJournal } from '../../journal/verify.ts';
import { PlainError } from '../../plain-error.ts';
import { readState } from '../../retention/state.ts';
import { type JournalCopy, type Reading, reachOf } from './copies.ts';
import { readLines, readRange } from './read-copy.ts';
import { continues, isCopyOf, type KnownCopy } from './resume.ts';

/** Under the data folder. A station must never start on half a journal, and number its entries on from there. */
export const RESTORING = 'restoring';

const BATCH_BYTES = 1024 * 1024;

export type HeldCopy = KnownCopy & { readonly held: JournalCopy };

export interface Restoring {
  readonly centre: Reading;
  readonly copy: HeldCopy;
  /** The caller holds its lock. */
  readonly dataDir: string;
  readonly onProgress: (share: number) => void;
}

export interface Restored extends Verification {
  readonly added: number;
}

function appenderOfOurs(): Appender {
  return new Appender((path) => {
    throw new PlainError(`Another program changed ${path} during the restore. Run it again.`);
  });
}

/** The last line may be a copy of an earlier one. */
async function highestEntry(folder: string): Promise<Entry | undefined> {
  let last = await lastEntry(folder);
  for await (const entry of readEntries(folder, last?.seq)) last = entry;
  return last;
}

/** Whether a folder's journal and the copy are one chain, whichever goes further. */
async function isSameJournal({ centre, copy }: Restoring, folder: string): Promise<boolean> {
  const last = await highestEntry(folder);
  if (!last) return false;
  if (last.seq >= copy.end.seq) return continues(folder, copy);
  if (holeAt(copy.holes, last.seq)) return isCopyOf(copy, last.workstation);
  for await (const entry of readRange(centre, copy.held, { from: last })) return entry.hash === last.hash;
  return false;
}

/** Only a torn line goes from a station's own journal. Other damage may be entries that the centre never had. */
async function cutAfter({ dataDir }: Restoring, folder: string, last: Entry): Promise<void> {
  let end: JournalLine | undefined;
  for await (const line of readJournal(folder, last.seq)) {
    if (line.kind === 'entry') end ??= line;
    else if (end && line.fault !== 'torn' && folder === journalFolder(dataDir))
      throw new PlainError(
        `${line.file.path} ends in lines that cannot be read, and is left as it is. Move ${folder} away, or name another data folder.`,
      );
  }
  if (!end) return;
  await truncate(end.file.path, Math.min(end.end, await sizeOfFile(end.file.path)));
  for (const file of await listFiles(folder)) if (file.firstSeq > last.seq) await rm(file.path);
}

/** Adds the lines that follow the folder's last entry, and gives the number of entries among them. */
async function extend(restoring: Restoring, folder: string): Promise<number> {
  const { centre, onProgress } = restoring;
  const { held } = restoring.copy;
  const last = await highestEntry(folder);
  const reach = reachOf(held.head);
  if (last && last.seq >= reach) return 0;
  if (last) await cutAfter(restoring, folder, last);
  const appender = appenderOfOurs();
  let batch = { file: '', lines: [] as Buffer[], length: 0 };
  const write = (): Promise<void> | undefined =>
    batch.length > 0
      ? appender.append(join(folder, `${batch.file}.ndjson`), Buffer.concat(batch.lines), true)
      : undefined;
  let [added, begun] = [0, !last];
  try {
    for await (const { file, bytes, entry } of readLines(centre, held, { from: last })) {
      if (entry && !isWellShaped(entry))
        throw new PlainError(`Entry ${entry.seq} of the centre's copy is malformed, so no station wrote it.`);
      const isNew = begun || (entry?.seq ?? 0) > (last?.seq ?? 0);
      begun = isNew || entry?.seq === last?.seq;
      if (!isNew) continue;
      if (file !== batch.file || batch.length > BATCH_BYTES) {
        await write();
        batch = { file, lines: [], length: 0 };
        if (entry) onProgress(entry.seq / reach);
      }
      batch.lines.push(bytes);
      batch.length += bytes.length;
      if (entry) added++;
    }
    await write();
  } finally {
    await appender.close();
  }
  return added;
}

/** An older backup may have the beginning of a hole, and a purge that was cut short leaves its end. Both are kept. */
async function lackedParts(folder: string, hole: Hole): Promise<Hole[]> {
  const lacked: Hole[] = [];
  let { first, prev } = hole;
  for await (const entry of readEntries(folder, hole.first)) {
    if (entry.seq > hole.last) break;
    if (entry.seq > first && entry.prev !== prev)
      lacked.push({ ...hole, first, prev, last: entry.seq - 1, hash: entry.prev });
    [first, prev] = [entry.seq + 1, entry.hash];
  }
  return first > hole.last ? lacked : [...lacked, { ...hole, first, prev }];
}

/** Journals the days that the centre purged as a station's own retention would, so that every reader accepts the holes. */
async function recordHoles({ copy }: Restoring, folder: string): Promise<void> {
  const state = await readState(folder, new AbortController().signal);
  const lacked: Hole[] = [];
  for (const hole of copy.holes) lacked.push(...(await lackedParts(folder, hole)));
  const last = await highestEntry(folder);
  if (!last || lacked.every((hole) => (holeAt(state.holes, hole.first)?.last ?? 0) >= hole.last)) return;
  const hole = lacked.at(-1);
  const end = hole && hole.last > last.seq ? { seq: hole.last, hash: hole.hash } : last;
  // Timed as the last entry, so that the station counts the time since then as it would after any crash.
  const { v, at, tick, workstation } = last;
  const stamp = { v, seq: end.seq + 1, at, tick, workstation, prev: end.hash };
  const holes = joinHoles([...state.holes, ...lacked]);
  const line = writeLine(stamp, {
    type: 'pruned',
    mode: 'live',
    retentionDays: 0,
    days: [],
    ...state,
    holes,
  });
  const newest = (await listFiles(folder)).at(-1);
  const file = end === last && newest?.day === dayOf(last) ? newest : fileStartingWith(folder, stamp);
  const appender = appenderOfOurs();
  await appender.append(file.path, Buffer.from(`${line}\n`), true).finally(() => appender.close());
}

async function complete(restoring: Restoring, folder: string): Promise<Restored> {
  const added = await extend(restoring, folder);
  await recordHoles(restoring, folder);
  const reaches = reachOf(restoring.copy.held.head);
  return { added, ...(await verifyJournal(folder, undefined, { reaches })) };
}

/** It goes on from wherever an earlier try stopped. An older backup of the same journal is completed where it is. */
export async function restoreJournal(restoring: Restoring): Promise<Restored> {
  const { dataDir } = restoring;
  const folder = journalFolder(dataDir);
  if ((await listFiles(folder)).length > 0) {
    if (await isSameJournal(restoring, folder)) return complete(restoring, folder);
    throw new PlainError(
      `${folder} holds a different journal, which is left as it is. Move it away, or name another data folder.`,
    );
  }
  const staging = join(dataDir, RESTORING);
  await mkdir(staging, { recursive: true });
  if (!(await isSameJournal(restoring, staging)))
    for (const { path } of await listFiles(staging)) await rm(path);
  const restored = await complete(restoring, staging);
  await rmdir(folder);
  await rename(staging, folder);
  return restored;
}
