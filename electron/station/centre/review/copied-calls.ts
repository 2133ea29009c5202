/** Calls' histories and locations, folded from the centre's copy of a journal. */
import type { CentreResults } from '../../../../shared/bridge/centre-questions.ts';
import { type Reply, refuse } from '../../../../shared/bridge/commands.ts';
import { isLive } from '../../../../shared/calls/call.ts';
import { idOf } from '../../../../shared/journal/entry.ts';
import { holeAt, originOf } from '../../../../shared/journal/pruning.ts';
import type { LocationRow } from '../../../../shared/log/rows.ts';
import { takeEntry } from '../../../../shared/log/take-entry.ts';
import { type History, isCall } from '../../../../shared/review/history.ts';
import { traceEntries } from '../../review/read-history.ts';
import type { Slices } from '../../slices.ts';
import type { Connection } from '../dial.ts';
import { copiesOf, type JournalCopy, reachOf } from '../journals/copies.ts';
import { readRange } from '../journals/read-copy.ts';
import { journalStream } from '../names.ts';
import { readPurged } from '../retention/purged.ts';
import { foldBefore, type Opening } from './copy-fold.ts';
import type { Question } from './messages.ts';

/** One answer gives the calls that opened within this many entries, about half a busy day, so that it comes in time. */
const ENTRIES_AN_ANSWER = 40_000;

type Asked<Type> = Extract<Question, { type: Type }>;

async function membersOf({ jsm }: Connection): Promise<string[]> {
  const prefix = journalStream('');
  const members: string[] = [];
  for await (const name of jsm.streams.names())
    if (name.startsWith(prefix)) members.push(name.slice(prefix.length));
  return members;
}

/** The entry that opened a call, and the copy that holds it. */
async function findOpening(
  connection: Connection,
  { journal, member }: { readonly journal: string; readonly member?: string },
  key: string,
): Promise<Reply<Opening>> {
  const { seq } = originOf(key);
  if (!Number.isSafeInteger(seq)) return refuse('no-history');
  const copies: JournalCopy[] = [];
  for (const each of member ? [member] : await membersOf(connection))
    copies.push(...(await copiesOf(connection, each, journal)));
  // Any machine can give its journal another's name. Only the catalogue's word tells them apart.
  if (new Set(copies.map((copy) => copy.member)).size > 1) return refuse('no-history');
  for (const copy of copies) {
    const holes = await readPurged(connection, copy);
    for await (const entry of readRange(connection, copy, { from: { seq }, through: { seq } }))
      if (idOf(entry) === key) return { ok: true, value: { copy, holes, seq, tick: entry.tick } };
    if (holeAt(holes, seq)) return refuse('copy-purged');
  }
  const [latest] = copies;
  if (!latest && !member) return refuse('no-history');
  return refuse(latest && reachOf(latest.head) >= seq ? 'no-history' : 'copy-behind');
}

export async function historyInCopy(
  connection: Connection,
  asked: Asked<'read-history'>,
  slices: Slices,
): Promise<Reply<History>> {
  const opening = await findOpening(connection, asked, asked.key);
  if (!opening.ok) return opening;
  const { copy, holes } = opening.value;
  const fold = await foldBefore(connection, opening.value, slices);
  if (!fold) return refuse('copy-unplaced');
  const history = await traceEntries({ ...fold, holes: async () => holes }, asked);
  if (!history) return refuse('no-history');
  const reach = reachOf(copy.head);
  const subject = history.steps.findLast(({ scene }) => scene)?.scene?.subject;
  const goesOn = history.through.seq === reach && subject && isCall(subject) && isLive(subject);
  const copiedUntil = goesOn || reach < (asked.revision ?? 0) ? copy.head.last.at : undefined;
  return { ok: true, value: { ...history, mode: fold.mode, copiedUntil } };
}

/** It gives a call only if it has found the call as the catalogue lists it, so that no location is left out unnoticed. */
export async function locationsInCopy(
  connection: Connection,
  asked: Asked<'read-centre-locations'>,
  slices: Slices,
): Promise<Reply<CentreResults['read-centre-locations']>> {
  const sorted = asked.calls.toSorted((a, b) => originOf(a.key).seq - originOf(b.key).seq);
  const firstKey = sorted[0]?.key ?? '';
  const opening = await findOpening(connection, asked, firstKey);
  if (!opening.ok) return opening;
  const { copy, seq } = opening.value;
  const calls = sorted.filter(({ key }) => originOf(key).seq - seq < ENTRIES_AN_ANSWER);
  const through = Math.max(...calls.map(({ revision }) => revision));
  const fold = await foldBefore(connection, opening.value, slices);
  if (!fold) return refuse('copy-unplaced');
  const awaited = new Map(calls.map(({ key, revision }) => [key, revision]));
  const rows = new Map<string, LocationRow>();
  let { board } = fold;
  let previous: string | undefined;
  for await (const entry of fold.entries) {
    if (entry.seq > through || (entry.seq > seq && entry.prev !== previous)) break;
    previous = entry.hash;
    const taken = takeEntry(board, entry);
    board = taken.board;
    for (const row of taken.changes?.locations ?? []) if (awaited.has(row.owner)) rows.set(row.id, row);
    for (const { key, revision } of [...(taken.changes?.calls ?? []), ...(taken.changes?.lookups ?? [])])
      if (revision >= (awaited.get(key) ?? Number.POSITIVE_INFINITY)) awaited.delete(key);
  }
  const keys = calls.map(({ key }) => key).filter((key) => !awaited.has(key));
  if (keys.length === 0) return refuse(reachOf(copy.head) < through ? 'copy-behind' : 'no-history');
  const locations = [...rows.values()].filter(({ owner }) => !awaited.has(owner));
  return { ok: true, value: { keys, locations } };
}
