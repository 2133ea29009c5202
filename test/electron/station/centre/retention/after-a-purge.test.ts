import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileSubject, listJournals } from '../../../../../electron/station/centre/journals/copies.ts';
import { journalStream } from '../../../../../electron/station/centre/names.ts';
import { encode } from '../../../../../electron/station/centre/wire.ts';
import { untilItWorks } from '../../../../support/centre.ts';
import { copiedFiles, localFiles } from '../../../../support/journal-copy.ts';
import { LOOPBACK_LINK, scratchFolder, startWorkstation } from '../../../../support/workstation.ts';
import { daysAgo, startHistory } from './past.ts';

const MAIN = join(import.meta.dirname, '../../../../../electron/cli/main.ts');
const SOON = { timeout: 15_000 };

function runAsDesk(centre, ...args) {
  const config = join(scratchFolder(), 'settings.json');
  writeFileSync(
    config,
    JSON.stringify({ position: '17', links: [LOOPBACK_LINK], psap: centre.psap('desk-17') }),
  );
  return new Promise((resolve) => {
    execFile(process.execPath, [MAIN, ...args, '--config', config], (error, stdout, stderr) =>
      resolve(`${error?.code ?? 0}: ${stdout}${stderr}`),
    );
  });
}

test('search, restore and verify accept the purged days, and no other that is missing', async () => {
  const { centre, reader, first, refs, supervisor, kept } = await startHistory();
  await first.hold(refs[5]);
  await first.join();
  const machine = await supervisor();
  const found = async () =>
    (await machine.supervise({ type: 'search-centre', offset: 0 })).value?.summaries.map(({ name }) =>
      name.at(-1),
    );
  await expect.poll(found, SOON).toEqual(['3', '4', '5', '6']);
  await first.desk.stop();
  await machine.join({ retentionDays: 3 });
  expect(await kept()).toEqual([5, 3]);
  await expect.poll(found, SOON).toEqual(['3', '5']);

  const dataDir = scratchFolder();
  const verify = () => runAsDesk(centre, 'verify', '--centre', '--data-dir', first.desk.dataDir);
  expect(await Promise.all([verify(), runAsDesk(centre, 'restore', '--data-dir', dataDir)])).toEqual([
    expect.stringMatching(/^0: .*entries match/s),
    expect.stringMatching(/^0: Restored.*The chain is whole/s),
  ]);
  const restored = await startWorkstation({ dataDir, clock: first.desk.clock });
  expect((await restored.locations()).map(({ customerName }) => customerName.at(-1))).toEqual(['5', '3']);
  expect(restored.view().alarms).toEqual([]);

  const [copy] = await listJournals(reader, 'desk-17');
  await reader.jsm.streams.purge(journalStream('desk-17'), { filter: fileSubject(copy, copy.files[0]) });
  expect(await verify()).toMatch(/^1: .*missing from the centre, whose retention has no record/s);
});

test('a workstation whose whole copy was purged sends only what is new, after the servers restart too', async () => {
  const { centre, reader, first, supervisor, kept, listed } = await startHistory();
  await first.join({}, daysAgo(3, 13));
  await expect.poll(listed, SOON).toEqual([6, 5, 4, 3]);
  await first.desk.stop();
  // The servers' clock cannot be run on until it is taken to be gone, so it checks in without journalling anything.
  const { js, jsm } = await centre.connect('desk-17');
  const { subject } = await jsm.streams.getMessage('ALI_HOLDS', { last_by_subj: 'ali.keeps.desk-17.*' });
  await js.publish(subject, encode({ at: new Date().toISOString() }));
  await (await supervisor({ retentionDays: 1 })).desk.stop();
  expect([await kept(), await listed()]).toEqual([[], []]);
  expect((await reader.jsm.streams.info(journalStream('desk-17'))).state.messages).toBe(0);

  await centre.kill();
  await centre.start();
  const again = await untilItWorks(() => centre.connect('supervisor'));
  await first.join();
  expect(first.faults()).toEqual([]);
  await first.desk.stop();
  expect(await copiedFiles(again, 'desk-17')).toEqual(
    Object.fromEntries(Object.entries(localFiles(first.desk.dataDir)).sort().slice(4)),
  );
  expect((await again.jsm.streams.info('ALI_CALLS')).state.messages).toBe(0);
});
