/** What a journal's copy takes at the centre, and how a backlog goes there and comes back. */
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packChunk } from '../../electron/station/centre/journals/chunk.ts';
import { fileSubject, listJournals } from '../../electron/station/centre/journals/copies.ts';
import { cutChunks } from '../../electron/station/centre/journals/cut.ts';
import { resume } from '../../electron/station/centre/journals/resume.ts';
import { journalStream } from '../../electron/station/centre/names.ts';
import { CHECKPOINT_INTERVAL } from '../../electron/station/journal/checkpoints.ts';
import { journalFolder, listFiles } from '../../electron/station/journal/files.ts';
import { lastEntry, readEntries } from '../../electron/station/journal/reader.ts';
import { CLI } from '../support/build.ts';
import { startCentre } from '../support/centre.ts';
import { openLinks, writeLargeJournal } from './large-journal.ts';
import { ms, percentile, report, timed } from './report.ts';
import { benchFolder, serve } from './serve.ts';
import { callMessages, messagesFrom, sendAtOnce, sendAtRate } from './traffic.ts';

const SAMPLE_CALLS = 200;
const BACKLOG_CALLS = 10_000;
/** From two ALIs, every 10 s. */
const BEATS_A_DAY = 2 * 8640;

const centre = await startCentre({ workstations: ['calls', 'beats', 'backlog'] });

const journalOf = (folder) => journalFolder(join(folder, 'data'));

async function bytesOnDisk(folder) {
  return (await listFiles(journalOf(folder))).reduce((sum, { path }) => sum + statSync(path).size, 0);
}

/** Plays some traffic, and stores it in the chunks that a real pace gives: one at each entry that `endsChunk` picks. */
async function sizeOf(member, play, endsChunk) {
  using folder = benchFolder();
  {
    await using station = await serve(folder.path);
    const links = await openLinks(station);
    await play(links);
    await Promise.all(links.map((link) => link.close()));
  }
  const connection = await centre.connect(member);
  const journal = journalOf(folder.path);
  const last = await lastEntry(journal);
  const copy = await resume(connection, journal, last.workstation);
  let { after } = copy;
  for await (const entry of readEntries(journal)) {
    if (entry.seq < last.seq && !endsChunk(entry)) continue;
    for await (const chunk of cutChunks({ folder: journal, after, through: entry.seq })) {
      after = chunk.envelope;
      const expect = {
        lastSubjectSequence: (await connection.jsm.streams.info(journalStream(member))).state.last_seq,
      };
      await connection.js.publish(fileSubject(copy, after.file), await packChunk(chunk), { expect });
    }
  }
  const { state } = await connection.jsm.streams.info(journalStream(member));
  return { stored: state.bytes, local: await bytesOnDisk(folder.path) };
}

function reportSize(name, { stored, local }, per, unit, target) {
  report(name, stored / per, { unit, target, floor: { value: local / per, of: 'the local journal' } });
}

try {
  let copies = 0;
  const calls = await sizeOf(
    'calls',
    async (links) => {
      for (let index = 0; index < SAMPLE_CALLS; index++)
        for (const message of callMessages(index))
          for (const link of links) await sendAtOnce(link, [message]);
    },
    // A call's messages come seconds apart, and the second ALI's copy of each at once.
    ({ news }) => news && ++copies % 2 === 0,
  );
  reportSize("A call in one journal's copy", calls, SAMPLE_CALLS * 1000, 'kB', 10);

  const beats = await sizeOf(
    'beats',
    async (links) => {
      for (let beat = 0; beat < BEATS_A_DAY / 10; beat++) await links[beat % 2].heartbeat();
    },
    ({ seq }) => seq % CHECKPOINT_INTERVAL === 0,
  );
  reportSize("A day of heartbeats in one journal's copy", beats, 1e6 / 10, 'MB', 3);

  using folder = benchFolder();
  await writeLargeJournal(folder.path, BACKLOG_CALLS);
  const megabytes = (await bytesOnDisk(folder.path)) / 1e6;
  const { seq } = await lastEntry(journalOf(folder.path));
  const reader = await centre.connect('backlog');
  const waitsOf = async (station, first) => {
    const links = await openLinks(station);
    const waits = await sendAtRate(links[0], messagesFrom(first, 400), 50);
    await Promise.all(links.map((link) => link.close()));
    return percentile(waits, 99);
  };
  const lone = await serve(folder.path);
  const alone = await waitsOf(lone, BACKLOG_CALLS).finally(() => lone.stop());
  {
    await using station = await serve(folder.path, { psap: centre.psap('backlog') });
    const start = performance.now();
    report(
      'Ok while a backlog goes to the centre, p99',
      await waitsOf(station, 2 * BACKLOG_CALLS),
      ms(50, alone, 'alone'),
    );
    while (((await listJournals(reader, 'backlog'))[0]?.head.last.seq ?? 0) < seq) await sleep(200);
    const rate = (1000 * megabytes) / (performance.now() - start);
    report('Sending a backlog', rate, { unit: 'MB/s', target: 2, atLeast: true });
  }
  const places = [
    '--config',
    join(folder.path, 'settings.json'),
    '--data-dir',
    join(folder.path, 'restored'),
  ];
  const took = timed(() => execFileSync(process.execPath, [CLI, 'restore', ...places], { stdio: 'pipe' }));
  report('Restoring and verifying a journal', (1000 * megabytes) / took, {
    unit: 'MB/s',
    target: 5,
    atLeast: true,
  });
} finally {
  await centre.close();
}
