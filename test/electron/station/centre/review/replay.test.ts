import { expect, test } from 'vitest';
import { packChunk } from '../../../../../electron/station/centre/journals/chunk.ts';
import { fileSubject, listJournals } from '../../../../../electron/station/centre/journals/copies.ts';
import { readChunks } from '../../../../../electron/station/centre/journals/read-copy.ts';
import { journalStream } from '../../../../../electron/station/centre/names.ts';
import { recordPurged } from '../../../../../electron/station/centre/retention/purged.ts';
import { isRoutine } from '../../../../../shared/calls/fold.ts';
import { extendHoles, originOf } from '../../../../../shared/journal/pruning.ts';
import { stepsOf } from '../../../../../shared/review/history.ts';
import { HOUR } from '../../../../../shared/time.ts';
import { fix, listing, phase1, wireline } from '../../../../support/messages.ts';
import { signIn } from '../../../../support/supervisor.ts';
import { rebidCall, refused, startRoom, untilFound } from './room.ts';

/** As a screen gets it, and without the last entry read, since signing in to read adds entries. */
const told = ({ value: { through, ...history } }) => JSON.parse(JSON.stringify(history));

async function untilCopied(connection, workstation) {
  const { seq } = (await workstation.entries()).findLast((entry) => !isRoutine(entry));
  const reach = async () => (await listJournals(connection, 'desk-17'))[0]?.head.last.seq;
  await expect.poll(reach, { timeout: 30_000 }).toBeGreaterThanOrEqual(seq);
}

test("a replay from the centre is the workstation's own, with that workstation off and its first day purged", async () => {
  const { centre, owner, desk, office } = await startRoom();
  const alis = [await owner.dial(), await owner.dial()];
  const [a, b] = alis;
  await a.push(wireline());
  const early = owner.onScreen().key;
  const firstDay = await owner.entries();
  // The station's start and both links' coming up are on the day that is purged.
  for (let hours = 0; hours < 24; hours++) {
    owner.clock.advance(HOUR);
    await Promise.all(alis.map((ali) => ali.heartbeat()));
  }
  await a.push(wireline({ position: '21', number: '9025550188' }));
  const elsewhere = owner.view().calls.at(-1).key;
  const rebid = await rebidCall(owner, alis);
  await owner.request({ type: 'look-up', number: '9025550166', reason: 'Open line' });
  await a.answer(await a.nextRequest(), listing());
  // Losing one link of two leaves a call fresh, and losing the other does not.
  await a.push(phase1({ number: '9025550199' }));
  const live = owner.onScreen().key;
  for (const ali of [a, b]) {
    ali.socket.destroy();
    await expect
      .poll(() => owner.view().links.filter(({ state }) => state === 'up').length)
      .toBe(ali === a ? 1 : 0);
  }
  owner.clock.advance(5 * HOUR);
  await signIn(owner);
  const journal = owner.view().workstation;
  const keys = [elsewhere, rebid, owner.view().lookups[0].key, live];
  const local = [];
  for (const key of keys) local.push(told(await owner.request({ type: 'read-history', journal, key })));
  expect(stepsOf(local[1]).flatMap(({ effects }) => effects)).toContain('rebid-ready');
  expect(stepsOf(local[0])[0].scene.onScreen).toBe(false);
  const locations = await owner.locations();
  await Promise.all([signIn(desk), signIn(office)]);
  const found = await untilFound(desk, 5);
  const keeper = await centre.connect('supervisor');
  await untilCopied(keeper, owner);
  await owner.stop();

  const [copy] = await listJournals(keeper, 'desk-17');
  const holes = [];
  for (const entry of await owner.entries())
    if (entry.at.startsWith(firstDay[0].at.slice(0, 10))) extendHoles(holes, entry);
  await recordPurged(keeper, 'test', copy, holes);
  await keeper.jsm.streams.purge(journalStream('desk-17'), { filter: fileSubject(copy, copy.files[0]) });

  const refs = keys.map((key) => found.flatMap((call) => call.refs).find((ref) => ref.key === key));
  for (const [index, ref] of refs.entries()) {
    expect(told(await desk.request({ type: 'read-history', ...ref }))).toEqual(local[index]);
    expect(told(await office.request({ type: 'read-history', journal, key: ref.key }))).toEqual(local[index]);
  }
  const calls = refs.map(({ key, revision }) => ({ key, revision }));
  const { value } = await desk.request({ type: 'read-centre-locations', journal, member: 'desk-17', calls });
  expect(value).toEqual({ keys, locations: locations.filter(({ owner }) => owner !== early) });

  const ask = (change) => desk.request({ type: 'read-history', ...refs[0], ...change });
  expect(await ask({ key: early })).toEqual(refused('copy-purged'));
  expect(await ask({ key: `${originOf(live).at}#9999` })).toEqual(refused('copy-behind'));
  expect(await ask({ key: `${originOf(early).at}#${originOf(live).seq}` })).toEqual(refused('no-history'));
  expect(await ask({ key: 'no key' })).toEqual(refused('no-history'));
  expect(await ask({ journal: 'unheard of', member: undefined })).toEqual(refused('no-history'));
  const ahead = { journal, member: 'desk-17', calls: [{ key: live, revision: 9999 }] };
  expect(await desk.request({ type: 'read-centre-locations', ...ahead })).toEqual(refused('copy-behind'));
});

test('a history says so when the copy ends before the call does, or has an altered line', async () => {
  const { centre, owner, desk } = await startRoom();
  const [ali, call] = [await owner.dial(), phase1()];
  await ali.push(call);
  await signIn(desk);
  const [{ refs }] = await untilFound(desk, 1);
  const [keeper, own] = [await centre.connect('supervisor'), await centre.connect('desk-17')];
  await untilCopied(keeper, owner);
  const history = async () => (await desk.request({ type: 'read-history', ...refs[0] })).value;
  expect(await history()).toMatchObject({ copiedUntil: (await owner.entries()).at(-1).at, breaks: 0 });

  await ali.push(fix(call, { latitude: '46.23700' }));
  await ali.hangUp(call);
  await untilCopied(keeper, owner);
  await owner.stop();
  expect(JSON.stringify(await history())).toContain('46.237');
  const [copy] = await listJournals(keeper, 'desk-17');
  const chunks = await Array.fromAsync(readChunks(keeper, copy));
  await keeper.jsm.streams.purge(journalStream('desk-17'));
  for (const { envelope, bytes } of chunks) {
    const altered = Buffer.from(bytes.toString().replaceAll('46.237', '47.237'));
    await own.js.publish(fileSubject(copy, envelope.file), await packChunk({ envelope, bytes: altered }));
  }
  const damaged = await history();
  expect([damaged.breaks, damaged.copiedUntil]).toEqual([1, undefined]);
  expect(JSON.stringify(damaged)).not.toContain('47.237');
  const { journal, member, key } = refs[0];
  const calls = [{ key, revision: damaged.steps.findLast(({ scene }) => scene).seq }];
  expect(await desk.request({ type: 'read-centre-locations', journal, member, calls })).toEqual(
    refused('no-history'),
  );
});
