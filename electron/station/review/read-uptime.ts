/** Answers `read-uptime` from the saved boards and the digests of the journal's files. */
import { type Reply, refuse } from '../../../shared/bridge/commands.ts';
import type { UptimeAnswer } from '../../../shared/bridge/review-commands.ts';
import { type LinkHistory, type LinkMark, type Period, uptimeOf } from '../../../shared/review/uptime.ts';
import type { Checkpoints } from '../journal/checkpoints.ts';
import { dayOf, type JournalFile, listFiles } from '../journal/files.ts';
import { readEntries } from '../journal/reader.ts';
import type { ReviewContext } from './desk.ts';
import { digestOf, type LinkDigest } from './link-digest.ts';

/** About a second's reading. Past it the screen is told how far it has come, and asks again from there. */
const BYTES_A_REQUEST = 64 * 1024 * 1024;

interface Source {
  readonly folder: string;
  readonly checkpoints: Checkpoints;
}

interface Digested extends LinkDigest {
  readonly firstSeq: number;
  readonly last: NonNullable<LinkDigest['last']>;
}

/** From the saved board before the period, to the file after it, which tells whether it ended in a crash. */
async function filesAround({ folder, checkpoints }: Source, { from, to }: Period): Promise<JournalFile[]> {
  const all = await listFiles(folder);
  const [firstDay = '', lastDay = ''] = [from, to].map((time) => dayOf({ at: new Date(time).toISOString() }));
  const earlier = all.findLast(({ day }) => day < firstDay);
  const { seq } = await checkpoints.startFor(earlier?.firstSeq ?? 0);
  const first = all.findLastIndex(({ firstSeq }) => firstSeq <= seq);
  return all.slice(Math.max(0, first), all.findLastIndex(({ day }) => day <= lastDay) + 2);
}

/** The state of the links is known from a start, or from a saved board. A file with neither tells nothing. */
async function begin({ folder, checkpoints }: Source, file: Digested): Promise<LinkHistory | undefined> {
  const until = file.last.time;
  const from = (seq: number): LinkMark[] => file.marks.filter(({ entry }) => entry.seq >= seq);
  const started = file.marks.find(({ entry }) => entry.type === 'started')?.entry;
  const { seq, board } = await checkpoints.startFor(started?.seq ?? file.last.seq);
  if (seq < file.firstSeq || seq === started?.seq)
    return started && { links: [], since: Date.parse(started.at), until, marks: from(started.seq) };
  for await (const { type, at } of readEntries(folder, seq))
    return {
      links: type === 'stopped' ? [] : board.links,
      since: Date.parse(at),
      until,
      marks: from(seq + 1),
    };
  return undefined;
}

/** A file's first marks may have their last sign of life in the file before. */
function extend(history: LinkHistory, before: Digested, file: Digested): LinkHistory {
  const marks = file.marks.map(({ entry, lastSign }): LinkMark => {
    if (entry.type === 'started') return { entry, lastSign: lastSign ?? before.last.time };
    const silent = entry.type === 'link-down' && entry.cause === 'silent';
    return { entry, lastSign: silent ? (lastSign ?? before.heard[entry.connection]) : undefined };
  });
  return { ...history, until: file.last.time, marks: [...history.marks, ...marks] };
}

/** `now` is given for a journal that is being written. Another says nothing of the time after its last entry. */
async function historiesOf(source: Source, files: readonly Digested[], now?: number): Promise<LinkHistory[]> {
  const ended: LinkHistory[] = [];
  let history: LinkHistory | undefined;
  for (const [index, file] of files.entries()) {
    const before = files[index - 1];
    if (history && before?.last.seq === file.firstSeq - 1) history = extend(history, before, file);
    else {
      if (history) ended.push(history);
      history = await begin(source, file);
    }
  }
  return history ? [...ended, { ...history, until: now ?? history.until }] : ended;
}

export async function readUptime(
  { shelf, clock }: Pick<ReviewContext, 'shelf' | 'clock'>,
  { journal, ...period }: Period & { readonly journal: string },
  bytesAllowed = BYTES_A_REQUEST,
): Promise<Reply<UptimeAnswer>> {
  const [folder, checkpoints] = [shelf.folderOf(journal), shelf.checkpointsOf(journal)];
  if (!folder || !checkpoints) return refuse('out-of-date');
  const files = await filesAround({ folder, checkpoints }, period);
  const digested: Digested[] = [];
  let bytes = 0;
  for (const [done, file] of files.entries()) {
    if (bytes >= bytesAllowed) return { ok: true, value: { kind: 'reading', done, total: files.length } };
    const { digest, read } = await digestOf(shelf.homeOf(journal), file);
    if (digest.last) digested.push({ ...digest, last: digest.last, firstSeq: file.firstSeq });
    bytes += read;
  }
  // If the last file is unreadable, nothing shows that the links have stayed as they were.
  const readToEnd = digested.at(-1)?.firstSeq === files.at(-1)?.firstSeq;
  const now = journal === shelf.own && readToEnd ? clock.wall() : undefined;
  const uptime = uptimeOf(await historiesOf({ folder, checkpoints }, digested, now), period);
  return { ok: true, value: { kind: 'uptime', uptime } };
}
