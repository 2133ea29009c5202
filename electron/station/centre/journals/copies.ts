/** The copies of journals in a member's stream. Their chunks are under `ali.journal.<member>.<token>.<file>`. */
import type { MsgRequest } from '@nats-io/jetstream';
import type { JournalFile } from '../../journal/files.ts';
import type { Connection } from '../dial.ts';
import { journalStream, subjectOf } from '../names.ts';
import { type Chunk, type Envelope, FILE, unpackChunk } from './chunk.ts';

/** Enough of a connection to read with. */
export type Reading = Pick<Connection, 'jsm'>;

export interface CopyName {
  readonly member: string;
  /** Tells this copy from the member's others. It stays the same when the machine is renamed. */
  readonly token: string;
}

export interface JournalCopy extends CopyName {
  /** Its latest `workstation`. `head.names` has the earlier ones too. */
  readonly journal: string;
  /** The files that the centre holds now, oldest first, named as in their subjects. */
  readonly files: readonly string[];
  /** The envelope of its newest chunk. */
  readonly head: Envelope;
  /** The stream's number for that chunk. */
  readonly lastMessage: number;
}

export interface StoredChunk extends Chunk {
  /** The stream's number for it. */
  readonly message: number;
}

/** `file` may be `*`. */
export function fileSubject({ member, token }: CopyName, file: string): string {
  return subjectOf('journal', member, token, file);
}

export function fileOf({ day, firstSeq }: JournalFile): string {
  return `${day}_${String(firstSeq).padStart(12, '0')}`;
}

export function dayOfFile(file: string): string {
  return file.slice(0, 10);
}

export function firstSeqOf(file: string): number {
  return Number(file.slice(11));
}

/** The number of the last entry that the copy has had whole. */
export function reachOf({ last, past }: Envelope): number {
  return past < 0 ? last.seq - 1 : last.seq;
}

/** `chunk` is absent for a message that is not one, or that is under another file's subject. */
export async function getChunk(
  { jsm }: Reading,
  copy: CopyName,
  query: MsgRequest | { readonly seq: number; readonly next_by_subj: string },
): Promise<{ readonly message: number; readonly chunk?: StoredChunk } | undefined> {
  const stored = await jsm.streams.getMessage(journalStream(copy.member), query);
  if (!stored) return undefined;
  const { seq: message, subject, data } = stored;
  const chunk = await unpackChunk(data);
  return chunk && subject === fileSubject(copy, chunk.envelope.file)
    ? { message, chunk: { ...chunk, message } }
    : { message };
}

/** It reads through the day if the last message is no chunk, or was deleted, after which a server of 2.9 finds no last. */
async function newestChunk(
  centre: Reading,
  copy: CopyName,
  files: readonly string[],
): Promise<StoredChunk | undefined> {
  for (const file of files.toReversed()) {
    const subject = fileSubject(copy, file);
    const last = await getChunk(centre, copy, { last_by_subj: subject });
    if (last?.chunk) return last.chunk;
    let newest: StoredChunk | undefined;
    for (let seq = 1; ; ) {
      const next = await getChunk(centre, copy, { seq, next_by_subj: subject });
      if (!next) break;
      newest = next.chunk ?? newest;
      seq = next.message + 1;
    }
    if (newest) return newest;
  }
  return undefined;
}

/** A member's copies that hold anything, the one written last first. It rejects if the member has no stream. */
export async function listJournals(centre: Reading, member: string): Promise<JournalCopy[]> {
  const { state } = await centre.jsm.streams.info(journalStream(member), {
    subjects_filter: subjectOf('journal', member, '>'),
  });
  const subjects = Object.keys(state.subjects ?? {}).map((subject) => subject.split('.').slice(3));
  const copies: JournalCopy[] = [];
  for (const [token, held] of Map.groupBy(subjects, ([token = '']) => token)) {
    if (!/^[\w-]{1,32}$/.test(token)) continue;
    const name = { member, token };
    const files = held.map((rest) => rest.slice(1).join('.')).filter((file) => FILE.test(file));
    files.sort((a, b) => firstSeqOf(a) - firstSeqOf(b));
    const newest = await newestChunk(centre, name, files);
    if (!newest) continue;
    const { envelope: head, message: lastMessage } = newest;
    copies.push({ ...name, journal: head.names.at(-1) ?? '', files, head, lastMessage });
  }
  return copies.sort((a, b) => b.lastMessage - a.lastMessage);
}

/** The copies of the journal that has, or once had, this `workstation`. One that was rolled back has more than one. */
export async function copiesOf(centre: Reading, member: string, journal: string): Promise<JournalCopy[]> {
  return (await listJournals(centre, member)).filter(({ head }) => head.names.includes(journal));
}
