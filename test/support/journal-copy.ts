import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { copiesOf, fileSubject, listJournals } from '../../electron/station/centre/journals/copies.ts';
import { readChunks, readRange } from '../../electron/station/centre/journals/read-copy.ts';
import { journalStream } from '../../electron/station/centre/names.ts';
import { readPurged, recordPurged } from '../../electron/station/centre/retention/purged.ts';
import { journalFolder } from '../../electron/station/journal/files.ts';
import { extendHoles, joinHoles } from '../../shared/journal/pruning.ts';
import { DAY } from '../../shared/time.ts';
import { wireline } from './messages.ts';
import { startWorkstation } from './workstation.ts';

const digest = (bytes) => `${bytes.length} bytes, ${hash('sha256', bytes)}`;

export function localFiles(dataDir) {
  const folder = journalFolder(dataDir);
  return Object.fromEntries(
    readdirSync(folder).map((name) => [basename(name, '.ndjson'), digest(readFileSync(join(folder, name)))]),
  );
}

/** The chunks of a member's newest copy, end to end. Unlike a reader of entries, this hides no repeat. */
export async function copiedFiles(reader, member, journal) {
  const [copy] = await (journal ? copiesOf(reader, member, journal) : listJournals(reader, member));
  const chunks = copy ? await Array.fromAsync(readChunks(reader, copy)) : [];
  return Object.fromEntries(
    Array.from(
      Map.groupBy(chunks, ({ envelope }) => envelope.file),
      ([file, each]) => [file, digest(Buffer.concat(each.map(({ bytes }) => bytes)))],
    ),
  );
}

/** Until the centre has the running station's newest entry that is not a heartbeat or an Ok. */
export async function untilSent(reader, member, desk) {
  const {
    hash: wanted,
    seq,
    workstation,
  } = (await desk.entries()).findLast(({ type, news }) => news || !['sent', 'received'].includes(type));
  const sent = async () => {
    const [copy] = await copiesOf(reader, member, workstation);
    const entries = copy ? await Array.fromAsync(readRange(reader, copy, { from: { seq } })) : [];
    return entries[0]?.hash;
  };
  await expect.poll(() => sent().catch(String), { timeout: 45_000 }).toBe(wanted);
}

/** Runs a stopped station with the centre until all is sent, and stops it. Gives the alarms that it had. */
export async function sendAll(centre, reader, member, desk) {
  const count = async () => (await desk.entries()).length;
  const before = await count();
  await desk.start({ psap: centre.psap(member) });
  await expect.poll(count).toBeGreaterThan(before);
  await untilSent(reader, member, desk);
  const { alarms } = desk.view();
  await desk.stop();
  return alarms;
}

/** A stopped station that never had a centre, with a call on each of some days. Its clock is at the day after. */
export async function workedDays(days) {
  const desk = await startWorkstation();
  for (let day = 0; day < days; day++) {
    const ali = await desk.dial();
    const call = wireline({ callId: `day-${day}`, number: `902555011${day}` });
    await ali.push(call);
    await ali.hangUp(call);
    await ali.close();
    await expect.poll(() => desk.view().links.some(({ state }) => state === 'up')).toBe(false);
    if (day === days - 1) await desk.stop();
    desk.clock.advance(DAY);
  }
  return desk;
}

/** As the centre's retention does: it records the holes, and then purges. `pick` chooses among the copy's files. */
export async function purgeDays(supervisor, member, pick) {
  const [copy] = await listJournals(supervisor, member);
  const files = pick(copy.files);
  const holes = [];
  for (const file of files)
    for await (const entry of readRange(supervisor, copy, { file })) extendHoles(holes, entry);
  await recordPurged(
    supervisor,
    'test',
    copy,
    joinHoles([...(await readPurged(supervisor, copy)), ...holes]),
  );
  for (const file of files)
    await supervisor.jsm.streams.purge(journalStream(member), { filter: fileSubject(copy, file) });
  return files;
}
