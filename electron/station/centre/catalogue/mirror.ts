/** Brings this machine's copy level with the stream: adds what is new, and drops what retention purged. */
import { AckPolicy, DeliverPolicy, type JsMsg } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { MINUTE, SECOND } from '../../../../shared/time.ts';
import type { Slices } from '../../slices.ts';
import type { Joined } from '../bus.ts';
import { CALLS, subjectOf } from '../names.ts';
import type { DayFile, DayFiles, Span } from './day-files.ts';
import { dayOfListing, readMessage, writeLine } from './listing.ts';

const MESSAGES_A_FETCH = 200;
const FETCH_TIME = 5 * SECOND;

/** Lines are held until there are this many bytes, since each write may touch every day's file. */
const BYTES_A_WRITE = 8 * 1024 * 1024;

export interface Mirroring {
  readonly joined: Joined;
  readonly files: DayFiles;
  readonly slices: Slices;
  /** Told the last message read, and the last that there is. */
  readonly onProgress: (seq: number, last: number) => void;
  readonly onRefused: () => void;
}

/** It rejects rather than skip a message that was lost on the way. */
async function* messagesAfter({ js, jsm }: Joined, seq: number): AsyncGenerator<JsMsg> {
  const info = await jsm.consumers.add(CALLS, {
    deliver_policy: DeliverPolicy.StartSequence,
    opt_start_seq: seq + 1,
    ack_policy: AckPolicy.None,
    inactive_threshold: nanos(MINUTE),
    mem_storage: true,
    num_replicas: 1,
  });
  const consumer = js.consumers.getConsumerFromInfo(info);
  try {
    for (let [pending, delivered] = [info.num_pending, 0]; pending > 0; ) {
      const before = delivered;
      const max_messages = Math.min(pending, MESSAGES_A_FETCH);
      for await (const message of await consumer.fetch({ max_messages, expires: FETCH_TIME })) {
        if (message.info.deliverySequence !== ++delivered) throw new Error('a row was lost on the way');
        pending = message.info.pending;
        yield message;
      }
      if (delivered === before) throw new Error('the servers sent no rows');
    }
  } finally {
    // The servers also remove one that is idle.
    consumer.delete().catch(() => undefined);
  }
}

async function readThrough(last: number, mirroring: Mirroring): Promise<void> {
  const { joined, files, slices, onProgress, onRefused } = mirroring;
  const lines = new Map<string, Buffer[]>();
  let bytes = 0;
  for await (const { seq, subject, data } of messagesAfter(joined, files.state.seq)) {
    if (seq > last) break;
    if (slices.spent) await slices.next();
    onProgress(seq, last);
    const listed = readMessage(subject, data);
    const line = listed && writeLine(listed);
    if (!line) {
      onRefused();
      continue;
    }
    const day = dayOfListing(listed);
    if (!lines.get(day)?.push(line)) lines.set(day, [line]);
    bytes += line.length;
    if (bytes < BYTES_A_WRITE) continue;
    await files.append(lines, seq);
    lines.clear();
    bytes = 0;
  }
  await files.append(lines, last);
}

/** A purge takes all that a subject holds at the time, so what is left of a member's day is its latest rows. */
async function remainder(
  file: DayFile,
  left: Map<string, number>,
  { files, slices }: Mirroring,
): Promise<DayFile> {
  const lines: (Span & { member: string })[] = [];
  for await (const { start, end, listed } of files.lines(file, slices))
    lines.push({ start, end, member: listed.member });
  const kept = lines.reverse().filter(({ member }) => {
    const room = left.get(member) ?? 0;
    left.set(member, room - 1);
    return room > 0;
  });
  return files.extract(file, kept.reverse());
}

async function dropPurged(
  counts: Record<string, number>,
  purged: number,
  mirroring: Mirroring,
): Promise<void> {
  const { files, slices } = mirroring;
  const byDay = new Map<string, Map<string, number>>();
  for (const subject in counts) {
    if (slices.spent) await slices.next();
    const [, , member = '', ...rest] = subject.split('.');
    const day = rest.join('.');
    byDay.set(day, (byDay.get(day) ?? new Map<string, number>()).set(member, counts[subject] ?? 0));
  }
  const days: DayFile[] = [];
  for (const file of files.state.days) {
    const left = byDay.get(file.day);
    if (!left) continue;
    const rows = [...left.values()].reduce((sum, each) => sum + each);
    days.push(rows < file.rows ? await remainder(file, left, mirroring) : file);
  }
  await files.keepOnly(days, purged);
}

export async function mirror(mirroring: Mirroring): Promise<void> {
  const { joined, files } = mirroring;
  const glance = await joined.jsm.streams.info(CALLS);
  const stream = new Date(glance.created).toJSON();
  if (stream !== files.state.stream || glance.state.last_seq < files.state.seq) await files.begin(stream);
  const wasPurged = glance.state.last_seq - glance.state.messages !== files.state.purged;
  // The counts are long, so they are asked for only after a purge. They are compared as of the same last message.
  const { state } = wasPurged
    ? await joined.jsm.streams.info(CALLS, { subjects_filter: subjectOf('calls', '>') })
    : glance;
  if (state.last_seq > files.state.seq) await readThrough(state.last_seq, mirroring);
  if (wasPurged) await dropPurged(state.subjects ?? {}, state.last_seq - state.messages, mirroring);
}
