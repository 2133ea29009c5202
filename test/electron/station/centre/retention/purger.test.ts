import { expect, test } from 'vitest';
import { listJournals } from '../../../../../electron/station/centre/journals/copies.ts';
import { CALLS, HOLDS, journalStream, PURGED } from '../../../../../electron/station/centre/names.ts';
import { storedSubjects } from '../../../../../electron/station/centre/retention/stored.ts';
import { encode } from '../../../../../electron/station/centre/wire.ts';
import { DAY, HOUR } from '../../../../../shared/time.ts';
import { untilItWorks } from '../../../../support/centre.ts';
import { callTerminated, wireline } from '../../../../support/messages.ts';
import { agesOf, daysAgo, startHistory, startPast } from './past.ts';

const SOON = { timeout: 10_000 };

test('a hold placed while alone spares every day of its call in every journal and in the catalogue, until it is released', async () => {
  const { centre, first, refs, supervisor, kept, listed } = await startHistory();
  // Only desk 18 saw this call run past midnight, and the hold does not name its journal.
  const second = await startPast(centre, 'desk-18', 6);
  await second.callOn(6, 'EARLIER');
  second.desk.clock.setWall(daysAgo(5));
  const fields = wireline({ customerName: 'CALLER OF DAY 5' });
  const ali = await second.desk.dial();
  await ali.push(fields);
  second.desk.clock.setWall(daysAgo(4, 1));
  await ali.push(callTerminated(fields));
  await second.callOn(3, 'LATER');
  await first.hold(refs[5]);
  await Promise.all([first.join(), second.join()]);
  await expect.poll(listed, SOON).toEqual([6, 5, 4, 3]);

  const machine = await supervisor({ retentionDays: 1 });
  expect([await kept(), await kept('desk-18'), await listed()]).toEqual([
    [5, 4],
    [5, 4],
    [5, 4],
  ]);
  expect(machine.faults()).toEqual([]);
  expect((await machine.desk.entries()).find(({ type }) => type === 'purged')).toMatchObject({
    member: 'desk-17',
    retentionDays: 1,
    days: [6, 3].map((age) => daysAgo(age).slice(0, 10)),
    journals: [{ journal: refs[5].journal, holes: [{ first: 1 }, {}] }],
  });
  expect(await machine.hold(refs[6])).toEqual({ ok: false, refusal: 'not-in-journal' });

  await first.supervise({ type: 'release-hold', hold: (await first.holds())[0].id });
  // An hour goes by for its timer, while its wall clock stays with the servers'.
  machine.desk.clock.setWall(new Date(Date.now() - HOUR).toISOString());
  machine.desk.clock.advance(HOUR);
  await expect
    .poll(async () => [await kept(), await kept('desk-18'), await listed()], SOON)
    .toEqual([[], [], []]);
});

test('a wrong clock, an unreadable hold or a missing stream of holds purges nothing, under an alarm', async () => {
  const { centre, first, supervisor, kept } = await startHistory();
  await first.join();
  const { js } = await centre.connect('desk-18');
  await js.publish('ali.holds.desk-18.later-format', Buffer.from('{"v":2}'));
  const machine = await supervisor({ retentionDays: 1 });
  expect(machine.faults()).toEqual([
    expect.stringMatching(/^retention-failing: .*hold from desk-18 cannot be read/),
  ]);
  const [unreadable] = (await machine.centreHolds()).holds;
  expect(unreadable).toMatchObject({ member: 'desk-18', refs: [] });
  await machine.supervise({ type: 'release-hold', hold: unreadable.id });

  machine.desk.clock.setWall(new Date(Date.now() + 400 * DAY).toISOString());
  await machine.desk.station.prune();
  expect(machine.faults()).toEqual([expect.stringMatching(/clock is 57\d{4} minutes from the servers'/)]);
  machine.desk.clock.setWall(new Date().toISOString());

  const { jsm } = await centre.connect('administrator');
  await jsm.streams.delete(HOLDS);
  await machine.desk.station.prune();
  expect(machine.faults()).toEqual([expect.stringMatching(/^retention-failing: .*stream not found/)]);
  expect(await kept()).toEqual([6, 5, 4, 3]);
});

test('the longest retention wins, none keeps everything, and two machines may purge at once', async () => {
  const { first, supervisor, kept } = await startHistory();
  await first.join();
  const deputy = await supervisor({}, 'deputy');
  const machine = await supervisor({ retentionDays: 1 });
  expect(await kept()).toEqual([6, 5, 4, 3]);
  expect((await first.centreHolds()).retentionDays).toBeUndefined();

  await Promise.all([
    deputy.join({ retentionDays: 4 }),
    ...[1, 2, 3].map(() => machine.desk.station.prune()),
  ]);
  expect(await kept()).toEqual([4, 3]);
  expect((await first.centreHolds()).retentionDays).toBe(4);
  expect([...machine.faults(), ...deputy.faults()]).toEqual([]);
});

test('the centre counts from when it last heard of each workstation, so a hold on its way finds its call', async () => {
  const { first, refs, supervisor, kept } = await startHistory();
  await first.join({}, daysAgo(3));
  await first.desk.restart();
  await first.hold(refs[5]);
  const machine = await supervisor({ retentionDays: 2 });
  expect(await kept()).toEqual([5, 4, 3]);
  expect((await machine.centreHolds()).waitingFor).toEqual(['desk-17']);

  await first.join();
  await machine.desk.station.prune();
  expect(await kept()).toEqual([5]);
});

test('a day that a wrong clock dated back is as new as the one before it, while the centre waits too', async () => {
  const { centre, first, supervisor, kept } = await startHistory();
  await first.callOn(1, 'YESTERDAY');
  await first.callOn(900, 'MISDATED');
  await first.join();
  await (await startPast(centre, 'desk-18', 2)).join({}, daysAgo(2));
  await supervisor({ retentionDays: 2 });
  expect(await kept()).toEqual([4, 3, 1, 900]);
});

test('a workstation may neither purge nor speak of holds for another, and nobody may purge the holds', async () => {
  const { centre, first, kept, reader } = await startHistory();
  await first.join();
  await first.join({ retentionDays: 1 });
  const { js, jsm } = await centre.connect('desk-17');
  for (const stream of [journalStream('desk-17'), CALLS])
    await expect(jsm.streams.purge(stream)).rejects.toThrow(/Permissions Violation/);
  for (const subject of [
    'ali.holds.desk-18.a',
    'ali.keeps.desk-18.a',
    'ali.released.desk-17.a',
    'ali.purged.desk-17.desk-17.a.b',
  ])
    await expect(js.publish(subject, encode({}))).rejects.toThrow(/Permissions Violation/);
  for (const stream of [HOLDS, PURGED])
    await expect(reader.jsm.streams.purge(stream)).rejects.toThrow(/not permitted/);
  expect([first.localAges(), await kept()]).toEqual([[], [6, 5, 4, 3]]);
});

test('three nodes that restart after a purge still have the held and the unexpired days', async () => {
  const { centre, first, refs, supervisor, listed } = await startHistory({
    nodes: 3,
    workstations: ['desk-17'],
    supervisors: ['supervisor'],
  });
  await first.hold(refs[6]);
  await first.join();
  await expect.poll(listed, SOON).toEqual([6, 5, 4, 3]);
  const machine = await supervisor({ retentionDays: 3 });
  expect(machine.faults()).toEqual([]);
  // A running station would send its days again, and hide the loss.
  await Promise.all([first.desk.stop(), machine.desk.stop()]);
  await centre.kill();
  await centre.start();
  const reader = await untilItWorks(() => centre.connect('supervisor'));
  const [{ files }, rows] = await untilItWorks(async () => [
    (await listJournals(reader, 'desk-17'))[0] ?? { files: [] },
    await storedSubjects(reader.jsm, CALLS),
  ]);
  expect(agesOf(files)).toEqual([6, 3]);
  expect(agesOf(rows.map((subject) => subject.slice(-10)).sort())).toEqual([6, 3]);
});
