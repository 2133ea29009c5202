import { expect, test } from 'vitest';
import { mergeCopies } from '../../../../../shared/export/merge-copies.ts';
import { mainWitness, mergeHistories } from '../../../../../shared/review/timeline.ts';
import { centreForTest, joinWorkstation } from '../../../../support/joined.ts';
import { ManualClock } from '../../../../support/manual-clock.ts';
import { fix, phase1 } from '../../../../support/messages.ts';
import { phoneSystem } from '../../../../support/phone-system.ts';
import { historyOf, signIn } from '../../../../support/supervisor.ts';

test('a transferred call is one result, with each rebid and location once and both positions in its replay', async () => {
  const centre = await centreForTest();
  const phone = await phoneSystem();
  const [first, second, office] = await Promise.all([
    joinWorkstation(centre, 'desk-17'),
    joinWorkstation(centre, 'desk-18', {
      telephony: phone.telephony,
      clock: new ManualClock('2026-06-04T19:56:00.000Z'),
    }),
    joinWorkstation(centre, 'supervisor'),
  ]);
  // Nothing in its records ties the two positions' calls, and their clocks are five minutes apart.
  const call = fix(phase1({ answeredAt: undefined, callId: undefined }));
  async function rebid(desk, ali, uncertainty, type) {
    expect(await desk.request({ type: 'rebid', call: desk.onScreen().key })).toMatchObject({ ok: true });
    await ali.answer(await ali.nextRequest(), fix(call, { uncertainty }));
    await desk.request({ type, call: desk.onScreen().key, report: desk.onScreen().preview });
  }
  const ali = await first.dial();
  await ali.push(call);
  first.clock.advance(35_000);
  await rebid(first, ali, '900', 'discard');
  await expect.poll(() => second.view().calls[0]?.reports[1]?.decision).toBe('discarded');
  // Time passes at both before the transfer, or one would tell the other of a timer with 35 s left.
  for (const { clock } of [first, second]) clock.advance(35_000);
  const secondAli = await second.dial();
  await phone.announce({ position: 18, number: call.number });
  await rebid(second, secondAli, '20', 'accept');

  await signIn(office);
  const search = async () => (await office.request({ type: 'search-centre', offset: 0 })).value?.summaries;
  const once = { fix: { uncertainty: 20 }, rebids: [{ after: 900 }, { after: 20 }] };
  const members = ({ refs }) => refs.map(({ member }) => member);
  await expect.poll(async () => (await search()).flatMap(members).sort()).toEqual(['desk-17', 'desk-18']);
  await expect.poll(search).toMatchObject([once]);
  const [summary] = await search();
  expect(summary.positions.toSorted()).toEqual(['17', '18']);

  const ofEach = (question) =>
    Promise.all(summary.refs.map(async (ref) => (await office.request(question(ref))).value));
  async function acts() {
    const histories = await ofEach((ref) => ({ type: 'read-history', ...ref }));
    return mergeHistories(histories.filter(Boolean)).flatMap(({ happening, by }) =>
      happening?.kind === 'action' ? `${by.position} ${happening.action.kind}` : [],
    );
  }
  await expect.poll(acts).toEqual(['17 rebid', '17 discard', '18 rebid', '18 accept']);
  async function exported() {
    const copies = await ofEach(({ journal, member, key, revision }) => ({
      type: 'read-centre-locations',
      journal,
      member,
      calls: [{ key, revision }],
    }));
    const rows = copies.map((copy, index) => ({ journal: `${index}`, rows: copy?.locations ?? [] }));
    return mergeCopies(rows, {})
      .flatMap(({ uncertainty, decision }) => (uncertainty ? `${uncertainty} ${decision}` : []))
      .sort();
  }
  await expect.poll(exported).toEqual(['180 shown', '20 accepted', '900 discarded']);
});

test('a replay starts on the screen of the position that had the call, however much another heard of it', async () => {
  const centre = await centreForTest();
  const desks = await Promise.all(['desk-18', 'desk-17'].map((member) => joinWorkstation(centre, member)));
  const [onlooker, owner] = desks;
  const [ali, call] = [await owner.dial(), phase1()];
  for (const [index, record] of [call, fix(call), fix(call, { uncertainty: '20' })].entries()) {
    await ali.push(record);
    await expect.poll(() => onlooker.view().calls[0]?.reports.length).toBe(index + 1);
  }
  const histories = await Promise.all(desks.map((desk) => historyOf(desk, desk.view().calls[0].key)));
  expect(mainWitness(mergeHistories(histories))).toBe(desks.indexOf(owner));
});
