/** Takes one member's expired days off the centre: it measures them, journals that, records the holes, and only then purges. */
import { extendHoles, type Hole, joinHoles, type Purge } from '../../../../shared/journal/pruning.ts';
import { DAY } from '../../../../shared/time.ts';
import type { JournalFile } from '../../journal/files.ts';
import { expiry } from '../../retention/expiry.ts';
import { dayNumber } from '../../retention/shutdowns.ts';
import type { Slices } from '../../slices.ts';
import type { Connection } from '../dial.ts';
import { dayOfFile, fileSubject, firstSeqOf, type JournalCopy } from '../journals/copies.ts';
import { readRange } from '../journals/read-copy.ts';
import { CALLS, journalStream, subjectOf } from '../names.ts';
import { readPurged, recordPurged } from './purged.ts';
import { removeStored, storedSubjects } from './stored.ts';

export interface PurgeOrder {
  readonly connection: Connection;
  /** The token of this station, under which it records holes. */
  readonly writer: string;
  readonly retentionDays: number;
  /** By the servers' clock. */
  readonly now: number;
  readonly firstKept: string;
  readonly slices: Slices;
  readonly spared: ReadonlySet<string>;
  /** Settles once the entry is on the disk. */
  journal(purge: Purge): Promise<void>;
  /** Rejects if a hold or another setting has arrived since the order was made. */
  confirm(): Promise<void>;
}

/** By the journal's own rule, so that a file that a wrong clock dated back is as new as the one before it. */
function expiredFiles({ now, firstKept, spared }: PurgeOrder, copy: JournalCopy): string[] {
  const files = copy.files.map(
    (name): JournalFile => ({ path: name, name, day: dayOfFile(name), firstSeq: firstSeqOf(name) }),
  );
  const days = Math.floor(now / DAY) - dayNumber(firstKept);
  return expiry([], now, days)(files).flatMap(({ name, day }) => (spared.has(day) ? [] : name));
}

/** An entry that was already missing or damaged is in no hole, so a purge never makes damage pass for retention. */
async function measure(
  { connection, slices }: PurgeOrder,
  copy: JournalCopy,
  files: readonly string[],
): Promise<Hole[]> {
  const holes: Hole[] = [];
  for (const file of files)
    for await (const entry of readRange(connection, copy, { file })) {
      if (slices.spent) await slices.next();
      extendHoles(holes, entry);
    }
  return joinHoles([...(await readPurged(connection, copy)), ...holes]);
}

export async function purgeMember(
  order: PurgeOrder,
  member: string,
  copies: readonly JournalCopy[],
): Promise<void> {
  const { connection, retentionDays, firstKept, spared } = order;
  const { jsm } = connection;
  const doomed: { copy: JournalCopy; files: string[]; holes: Hole[] }[] = [];
  const staying = new Set(spared);
  for (const copy of copies) {
    const files = expiredFiles(order, copy);
    if (files.length > 0) doomed.push({ copy, files, holes: await measure(order, copy, files) });
    for (const file of copy.files) if (!files.includes(file)) staying.add(dayOfFile(file));
  }
  // A call stays listed for as long as its day stays in the member's journal.
  const listed = (await storedSubjects(jsm, CALLS, subjectOf('calls', member, '*')))
    .map((subject) => subject.split('.')[3] ?? '')
    .filter((day) => day < firstKept && !staying.has(day));
  const days = [...new Set([...listed, ...doomed.flatMap(({ files }) => files.map(dayOfFile))])].sort();
  if (days.length === 0) return;

  await order.confirm();
  const journals = doomed.map(({ copy: { journal }, holes }) => ({ journal, holes }));
  await order.journal({ type: 'purged', retentionDays, member, days, journals });
  for (const { copy, holes } of doomed) await recordPurged(connection, order.writer, copy, holes);
  // The rows go first, so that no search finds a call that cannot be replayed.
  for (const day of listed) {
    await order.confirm();
    await removeStored(jsm, CALLS, subjectOf('calls', member, day));
  }
  for (const { copy, files } of doomed) {
    for (const file of files) {
      await order.confirm();
      // What has arrived since it was measured is in no hole, and waits for the next pass.
      await removeStored(jsm, journalStream(member), fileSubject(copy, file), copy.lastMessage);
    }
  }
}
