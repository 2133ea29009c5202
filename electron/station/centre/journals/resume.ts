/** Asks the centre which of its copies the local journal continues, and from where. Nothing local is trusted to know. */
import { hash } from 'node:crypto';
import type { Entry, EntryOf, Stamp } from '../../../../shared/journal/entry.ts';
import type { Hole } from '../../../../shared/journal/pruning.ts';
import { listFiles } from '../../journal/files.ts';
import { NO_HASH } from '../../journal/line.ts';
import { readEntries, type UnreadableFile } from '../../journal/reader.ts';
import { linesWith } from '../../journal/search.ts';
import type { Connection } from '../dial.ts';
import { PURGED, subjectOf } from '../names.ts';
import { readPurged } from '../retention/purged.ts';
import type { Envelope } from './chunk.ts';
import { type CopyName, fileOf, type JournalCopy, listJournals } from './copies.ts';

/** All that the centre knows of one journal. */
export interface KnownCopy extends CopyName {
  /** Absent once retention has purged every day. */
  readonly held?: JournalCopy;
  readonly holes: readonly Hole[];
  /** The last entry that it was ever sent. */
  readonly end: Pick<Stamp, 'seq' | 'hash'>;
}

export interface Resumption extends CopyName {
  readonly after: Envelope;
  readonly holes: readonly Hole[];
  /** Copies of this same journal that it no longer continues. */
  readonly forsaken: readonly KnownCopy[];
}

const BEFORE_ALL = { seq: 0, hash: NO_HASH, at: new Date(0).toISOString(), tick: 0 };

type OnUnreadable = (fault: UnreadableFile) => void;

const ignore = (): void => undefined;

/** Made from the name and not by chance, so that a first chunk that is sent twice cannot begin two copies. */
function tokenOf(workstation: string): string {
  return hash('sha256', workstation).slice(0, 12);
}

export function isCopyOf(
  { token, held }: Pick<KnownCopy, 'token' | 'held'>,
  workstation: string | undefined,
): boolean {
  if (workstation === undefined) return false;
  return token.startsWith(tokenOf(workstation)) || held?.head.names.includes(workstation) === true;
}

/** The one written last comes first, and those that are wholly purged last. */
export async function knownCopies(centre: Connection, member: string): Promise<KnownCopy[]> {
  const held = await listJournals(centre, member);
  const { state } = await centre.jsm.streams.info(PURGED, {
    subjects_filter: subjectOf('purged', '*', member, '*', '*'),
  });
  const purged = Object.keys(state.subjects ?? {}).flatMap((subject) => subject.split('.')[4] ?? []);
  const copies: KnownCopy[] = [];
  for (const token of new Set([...held.map((each) => each.token), ...purged])) {
    const copy = held.find((each) => each.token === token);
    const holes = purged.includes(token) ? await readPurged(centre, { member, token }) : [];
    const [hole, last] = [holes.at(-1), copy?.head.last ?? BEFORE_ALL];
    const end = hole && hole.last > last.seq ? { seq: hole.last, hash: hole.hash } : last;
    copies.push({ member, token, held: copy, holes, end });
  }
  return copies;
}

/** The first sound entry numbered `seq` or more. */
export async function entryFrom(
  folder: string,
  seq: number,
  onUnreadable: OnUnreadable = ignore,
): Promise<Entry | undefined> {
  for await (const entry of readEntries(folder, seq, ignore, onUnreadable)) return entry;
  return undefined;
}

/** Where the copy's last entry is pruned or damaged here, the next entry or the name has to vouch for it. */
export async function continues(
  folder: string,
  copy: KnownCopy,
  onUnreadable?: OnUnreadable,
): Promise<boolean> {
  const { seq, hash } = copy.end;
  const entry = await entryFrom(folder, seq, onUnreadable);
  if (entry?.seq === seq) return entry.hash === hash;
  return (seq > 0 && entry?.prev === hash) || isCopyOf(copy, entry?.workstation);
}

export async function resume(
  centre: Connection,
  folder: string,
  workstation: string,
  onUnreadable: OnUnreadable,
): Promise<Resumption> {
  const { member } = centre;
  const copies = await knownCopies(centre, member);
  const firstName = (await entryFrom(folder, 0))?.workstation;
  const forsaken: KnownCopy[] = [];
  let own: KnownCopy | undefined;
  for (const copy of copies) {
    if (await continues(folder, copy, onUnreadable)) own ??= copy;
    else if (isCopyOf(copy, workstation) || isCopyOf(copy, firstName)) forsaken.push(copy);
  }
  const base = tokenOf(workstation);
  const taken = copies.filter(({ token }) => token.startsWith(base)).length;
  return {
    member,
    token: own?.token ?? (taken === 0 ? base : `${base}-${taken + 1}`),
    after: own?.held?.head ?? { file: '', last: BEFORE_ALL, past: 0, names: [workstation] },
    holes: own?.holes ?? [],
    forsaken,
  };
}

async function startedBy(folder: string, seq: number): Promise<EntryOf<'started'> | undefined> {
  for (const file of (await listFiles(folder)).filter(({ firstSeq }) => firstSeq <= seq).reverse()) {
    for (const line of (await linesWith(file, ['"type":"started"']).catch(() => [])).reverse())
      if (line.kind === 'entry' && line.entry.type === 'started' && line.entry.seq <= seq) return line.entry;
  }
  return undefined;
}

/** The envelope that the copy would end with if it still had the days of this hole. */
export async function afterHole(folder: string, after: Envelope, hole: Hole): Promise<Envelope> {
  const last = { ...after.last, seq: hole.last, hash: hole.hash };
  const file = (await listFiles(folder)).findLast(({ firstSeq }) => firstSeq <= hole.last);
  return {
    ...after,
    file: file ? fileOf(file) : '',
    last,
    past: 0,
    up: undefined,
    started: await startedBy(folder, hole.last),
  };
}
