import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Shelf } from '../../../../electron/station/review/shelf.ts';
import { settingsSchema } from '../../../../electron/station/settings/schema.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { callTerminated, missed, wireline } from '../../../support/messages.ts';
import { LOOPBACK_LINK, scratchFolder } from '../../../support/workstation.ts';
import { startDays } from './days.ts';

const names = (calls) => calls.map(({ reports }) => reports[0].record.customerName).sort();

test('by default nothing is deleted', async () => {
  const { call, pass, onDisk } = await startDays();
  await call('FIRST');
  await pass(3);
  expect(onDisk()).toEqual(['06-04', '06-05', '06-06', '06-07']);
});

test.each([0, -1, 1.5, '', 'a year', 36_501])('a retention of %j is refused', (retentionDays) => {
  const { error } = settingsSchema.safeParse({ position: '17', links: [LOOPBACK_LINK], retentionDays });
  expect(error.issues[0].message).toContain('from 1 to 36500');
});

test('an expired day leaves the journal, the boards and the set-aside copies, and the chain still verifies', async () => {
  const { desk, call, pass, onDisk, allText, findings, rebuilt } = await startDays({ retentionDays: 2 });
  await call('FORGOTTEN');
  await desk.stop();
  appendFileSync(desk.journalFiles()[0], '{"cut off":"FORGOTTEN');
  await pass(2);
  expect(onDisk()[0]).toBe('06-04');
  await pass(1);
  expect(onDisk()).toEqual(['06-05', '06-06', '06-07']);
  expect(desk.view().calls).toEqual([]);
  expect(allText()).not.toContain('FORGOTTEN');
  expect(await rebuilt()).toEqual([]);
  expect(await findings()).toEqual([]);
  expect(desk.view().alarms).toEqual([]);
});

test('a hold outlives its own day, the first pruning entry and the saved boards, until it is released', async () => {
  const days = await startDays({ retentionDays: 1 });
  const { desk, call, pass, onDisk } = days;
  await call('BEFORE');
  await pass(1);
  const ref = await call('KEPT');
  await pass(1);
  await call('AFTER');
  expect((await days.hold(ref)).ok).toBe(true);
  await pass(4);
  await desk.stop();
  rmSync(join(desk.dataDir, 'checkpoints'), { recursive: true });
  await pass(1);
  expect(onDisk()).toEqual(['06-05', '06-10', '06-11']);
  expect(names(await days.rebuilt())).toEqual(['KEPT']);
  expect(await days.findings()).toEqual([]);
  const [hold] = await days.holds();
  expect(hold).toMatchObject({ refs: [ref], reason: 'Coroner', by: 'Night supervisor' });
  await days.supervise({ type: 'release-hold', hold: hold.id });
  await desk.station.prune();
  expect(days.allText()).not.toContain('KEPT');
  expect(await days.findings()).toEqual([]);
  expect(await days.hold(ref)).toEqual({ ok: false, refusal: 'not-in-journal' });
});

test('a day that was removed by hand is still reported after the days around it are pruned', async () => {
  const { desk, pass, onDisk, findings } = await startDays();
  await pass(4);
  const [first, second] = desk.journalFiles();
  const seq = readFileSync(first, 'utf8').trim().split('\n').length + 1;
  rmSync(second);
  await pass(1, { retentionDays: 1 });
  expect(onDisk()[0]).toBe('06-04');
  await desk.request({ type: 'dismiss', notice: desk.view().alarms[0].id });
  await pass(2, { retentionDays: 1 });
  expect(onDisk()).toEqual(['06-10', '06-11']);
  expect(await findings()).toMatchObject([{ kind: 'removed', seq }]);
});

test('the loss of a held day between two holes is reported', async () => {
  const { desk, call, hold, pass, findings } = await startDays({ retentionDays: 1 });
  await pass(1);
  await hold(await call('KEPT'));
  await pass(4);
  rmSync(desk.journalFiles()[0]);
  expect(await findings()).toMatchObject([{ kind: 'removed' }]);
});

test('a crash after the entry and before the deletion is finished at the next start', async () => {
  const { desk, folder, call, pass, onDisk, findings, allText } = await startDays();
  await call('FORGOTTEN');
  await pass(3);
  const [saved, [, second]] = [scratchFolder(), desk.journalFiles()];
  cpSync(desk.dataDir, saved, { recursive: true });
  await pass(1, { retentionDays: 1 });
  await desk.stop();
  cpSync(second.replace(desk.dataDir, saved), second);
  cpSync(join(saved, 'checkpoints'), join(desk.dataDir, 'checkpoints'), { recursive: true });
  expect(await findings(folder)).toEqual([]);
  await desk.start();
  await desk.station.prune();
  expect(onDisk()).toEqual(['06-07', '06-08']);
  expect(allText()).not.toContain('FORGOTTEN');
});

test('nothing is deleted while the journal cannot take the entry', async () => {
  const { desk, folder, pass, onDisk } = await startDays({ retentionDays: 1 });
  await pass(1);
  const next = (await desk.entries()).at(-1).seq + 1;
  const obstacle = join(folder, `2026-06-06_${String(next).padStart(12, '0')}.ndjson`);
  mkdirSync(obstacle);
  desk.clock.setWall('2026-06-06T10:00:00Z');
  await desk.station.prune();
  expect(onDisk()[0]).toBe('06-04');
  expect(desk.view().alarms.map(({ kind }) => kind)).toContain('retention-failing');
  rmSync(obstacle, { recursive: true });
  desk.clock.advance(1000);
  await expect.poll(() => desk.station.prune().then(() => onDisk()[0])).toBe('06-05');
});

test.each([
  ['altered', (text) => text.replace('Coroner', 'Corona!')],
  ['deleted', (text) => text.replace(/.*Coroner.*\n/, '')],
])('a hold that was %s stops pruning, under an alarm', async (_, spoil) => {
  const { desk, call, hold, pass, onDisk } = await startDays({ retentionDays: 1 });
  await hold(await call('KEPT'));
  await desk.stop();
  writeFileSync(desk.journalFiles()[0], spoil(desk.journalText()));
  await pass(2);
  expect(onDisk()[0]).toBe('06-04');
  expect(desk.view().alarms.at(-1).cause).toContain('may hide a hold');
});

test('a clock that jumps ten years ahead costs no history', async () => {
  const { desk, pass, onDisk } = await startDays({ retentionDays: 4 });
  await pass(2);
  desk.clock.setWall('2036-01-01T12:00:00Z');
  await desk.station.prune();
  await desk.restart();
  await desk.station.prune();
  expect(onDisk()).toEqual(['06-04', '06-05', '06-06', '01-01']);
});

test('a missed call stays until it is handled', async () => {
  const { desk, call, pass, onDisk } = await startDays({ retentionDays: 1 });
  const { key } = await call('WAITING', (fields) => missed(wireline(fields)));
  await pass(3);
  await desk.stop();
  rmSync(join(desk.dataDir, 'checkpoints'), { recursive: true });
  await pass(1);
  expect(names(desk.view().missed)).toEqual(['WAITING']);
  await desk.request({ type: 'mark-handled', call: key, note: '' });
  await desk.station.prune();
  expect(onDisk()).toEqual(['06-07', '06-08']);
});

test('a held call across midnight keeps both its days, in a journal imported after the hold too', async () => {
  const fields = wireline({ customerName: 'KEPT' });
  const both = [];
  for (const position of ['17', '18']) {
    const days = await startDays({ position, clock: new ManualClock('2026-06-03T23:50:00Z') });
    await days.pass(1);
    const ali = await days.desk.dial();
    await ali.push(fields);
    days.desk.clock.setWall('2026-06-05T00:10:00Z');
    await ali.push(callTerminated(fields));
    await days.pass(1);
    await days.call('FORGOTTEN');
    both.push(days);
  }
  const [ours, theirs] = both;
  const { workstation } = ours.desk.view();
  const kept = (await ours.rebuilt()).find((each) => names([each])[0] === 'KEPT');
  await ours.hold({ journal: workstation, key: kept.key });
  await theirs.pass(2);
  const journal = theirs.desk.view().workstation;
  await theirs.desk.stop();
  const copy = join(new Shelf(ours.desk.dataDir, workstation).homeOf(journal), 'journal');
  cpSync(theirs.folder, copy, { recursive: true });
  await ours.pass(3, { retentionDays: 1 });
  expect(ours.onDisk()).toEqual(['06-04', '06-05', '06-08', '06-09']);
  expect(ours.onDisk(copy)).toEqual(['06-04', '06-05', '06-08']);
  expect(await ours.findings(copy)).toEqual([]);
  expect(ours.allText()).not.toContain('FORGOTTEN');
  // The start that named position 18 is gone, and the call still shows as another position's.
  expect(await ours.rebuilt(journal)).toMatchObject([{ held: false, ended: { by: 'network' } }]);
});

test('holds need a supervisor, a reason and a real call', async () => {
  const { desk, call, hold, supervise } = await startDays();
  const ref = await call('KEPT');
  expect((await desk.request({ type: 'hold', refs: [ref], reason: 'Why' })).refusal).toBe('signed-out');
  expect((await supervise({ type: 'hold', refs: [ref], reason: ' ' })).refusal).toBe('bad-command');
  expect((await hold({ ...ref, key: 'never#1' })).refusal).toBe('not-in-journal');
  expect((await supervise({ type: 'release-hold', hold: ref.key })).refusal).toBe('no-such-hold');
});

test('export passes over the journalled holes in silence, and names any other', async () => {
  const { desk, call, hold, pass } = await startDays({ retentionDays: 1 });
  await pass(1);
  await hold(await call('KEPT'));
  await pass(4);
  const exported = () =>
    spawnSync(
      process.execPath,
      ['electron/cli/main.ts', 'export', '--data-dir', desk.dataDir, '--format', 'jsonl'],
      { encoding: 'utf8' },
    );
  expect(exported()).toMatchObject({ stdout: expect.stringContaining('KEPT'), stderr: '' });
  rmSync(desk.journalFiles()[0]);
  expect(exported().stderr).toContain('missing from the journal');
});
