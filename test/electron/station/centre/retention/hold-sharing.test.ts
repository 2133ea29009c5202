import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { HOLD_REASONS, HOLDS } from '../../../../../electron/station/centre/names.ts';
import { KNOWN_HOLDS, readKnownHolds } from '../../../../../electron/station/centre/retention/known-holds.ts';
import { readStored } from '../../../../../electron/station/centre/retention/stored.ts';
import { untilJoined } from '../../../../support/joined.ts';
import { scratchFolder } from '../../../../support/workstation.ts';
import { startHistory, startPast } from './past.ts';

vi.mock('node:os', async (original) => {
  const os = await original();
  return { ...os, hostname: vi.fn(os.hostname) };
});

const textOf = async ({ jsm }, stream) =>
  (
    await Array.fromAsync(readStored(jsm, stream, 'ali.>'), (message) => message.subject + message.string())
  ).join();

test('every workstation sees a hold, and only a supervisor’s machine reads why or releases another’s', async () => {
  const { centre, reader, first, refs, supervisor } = await startHistory();
  await first.join();
  await first.hold(refs[5]);
  await first.desk.stop();
  const second = await startPast(centre, 'desk-18', 0);
  const [machine] = await Promise.all([supervisor(), second.join()]);

  const [seen] = (await second.centreHolds()).holds;
  expect(seen).toMatchObject({ member: 'desk-17', refs: [refs[5]], why: undefined, releasable: false });
  const connection = await centre.connect('desk-18');
  expect(await textOf(connection, HOLDS)).not.toMatch(/Coroner|CALLER|902555|Night supervisor/);
  await expect(textOf(connection, HOLD_REASONS)).rejects.toThrow(/Permissions Violation/);
  const release = { type: 'release-hold', hold: seen.id };
  expect(await second.supervise(release)).toEqual({ ok: false, refusal: 'hold-not-ours' });

  expect((await machine.centreHolds()).holds).toMatchObject([
    { why: { reason: 'Coroner', by: 'Night supervisor' } },
  ]);
  expect(await machine.supervise(release)).toMatchObject({ ok: true });
  expect(await machine.supervise(release)).toEqual({ ok: false, refusal: 'no-such-hold' });
  expect((await machine.desk.entries()).at(-1).act).toMatchObject({
    kind: 'release',
    member: 'desk-17',
    refs: [refs[5]],
  });
  expect((await second.centreHolds()).holds).toEqual([]);
  expect(await textOf(reader, HOLD_REASONS)).not.toContain('Coroner');

  await first.join();
  expect(await first.holds()).toEqual([]);
  expect(first.desk.journalText()).toContain('Night supervisor (supervisor)');
});

test('a hold on a call of another journal spares that workstation’s own days, even once it is alone', async () => {
  const { centre, first, refs } = await startHistory();
  const second = await startPast(centre, 'desk-18', 0);
  expect(await second.hold(refs[5])).toEqual({ ok: false, refusal: 'not-in-journal' });
  await second.join();
  for (const key of ['', 'yesterday#1', '2026-13-45T00:00:00.000Z#1'])
    expect(await second.hold({ ...refs[5], key })).toEqual({ ok: false, refusal: 'not-in-journal' });
  expect(await second.hold(refs[5])).toMatchObject({ ok: true });

  await first.join({ retentionDays: 4 });
  expect(first.localAges()).toEqual([5, 4, 3]);
  await expect
    .poll(() => readKnownHolds(first.desk.dataDir), { timeout: 5000 })
    .toEqual([{ refs: [refs[5]] }]);

  await centre.kill();
  const alone = { psap: centre.psap('desk-17') };
  await first.desk.restart({ ...alone, retentionDays: 3 });
  await first.desk.station.prune();
  expect(first.localAges()).toEqual([5, 3]);
  expect(await first.centreHolds()).toBe('alone');

  await first.desk.stop();
  writeFileSync(join(first.desk.dataDir, KNOWN_HOLDS), '{"v":1,"holds":[{"re');
  await first.desk.start({ ...alone, retentionDays: 1 });
  await first.desk.station.prune();
  expect(first.localAges()).toEqual([5, 3]);
  expect(first.faults()).toEqual([expect.stringMatching(/^retention-failing: .*holds.json cannot be read/)]);
});

test('a release made while alone reaches the centre, and a journal that merely lacks a hold releases nothing', async () => {
  const { first, refs } = await startHistory();
  const { desk } = first;
  await first.hold(refs[6]);
  await desk.stop();
  const backup = scratchFolder();
  cpSync(desk.dataDir, backup, { recursive: true });
  await first.join();
  await first.hold(refs[5]);

  await desk.stop();
  rmSync(desk.dataDir, { recursive: true });
  cpSync(backup, desk.dataDir, { recursive: true });
  await desk.start();
  await first.supervise({ type: 'release-hold', hold: (await first.holds())[0].id });
  await first.join();
  const { holds } = await first.centreHolds();
  expect(holds).toMatchObject([{ refs: [refs[5]], releasable: true }]);
  await first.supervise({ type: 'release-hold', hold: holds[0].id });
  expect((await first.centreHolds()).holds).toEqual([]);
});

test('a hold that the server lost in a power cut is sent again, though other messages now have its number', async () => {
  const { centre, first, refs } = await startHistory();
  const [store, earlier] = [join(centre.folder, 'node-0'), scratchFolder()];
  await centre.kill();
  cpSync(store, earlier, { recursive: true });
  await centre.start();
  const credentials = join(scratchFolder(), 'credentials');
  const admit = () => cpSync(centre.psap('desk-17').credentials, credentials);
  admit();
  await first.join({ psap: { ...centre.psap('desk-17'), credentials } });
  await first.hold(refs[5]);

  // It is the last to come back.
  rmSync(credentials);
  await centre.kill();
  rmSync(store, { recursive: true });
  cpSync(earlier, store, { recursive: true });
  await centre.start();
  const colleague = await centre.connect('desk-18');
  for (let more = 0; more < 9; more++) await colleague.js.publish('ali.keeps.desk-18.a', '');
  admit();
  await untilJoined(first.desk);
  await expect.poll(() => textOf(colleague, HOLDS)).toContain(refs[5].key);
});

test('a machine that has another name releases the hold that it placed under the old one', async () => {
  const { first, refs } = await startHistory();
  await first.join();
  await first.hold(refs[5]);
  vi.mocked(hostname).mockReturnValue('renamed');
  await first.join();
  vi.mocked(hostname).mockReset();
  await first.supervise({ type: 'release-hold', hold: (await first.holds())[0].id });
  expect((await first.centreHolds()).holds).toEqual([]);
});
