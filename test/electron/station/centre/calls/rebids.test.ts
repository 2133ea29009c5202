import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { LEASE_WAIT } from '../../../../../electron/station/centre/calls/rebid-lease.ts';
import { bucketStream, REBIDS } from '../../../../../electron/station/centre/names.ts';
import { centreForTest } from '../../../../support/joined.ts';
import { fix, phase1, refusal } from '../../../../support/messages.ts';
import { sitAt, withCentre } from '../../../../support/positions.ts';

const room = withCentre();
const MOVED = { latitude: '46.23700', longitude: '-63.12400', uncertainty: '35' };

/** Positions 17 and 18 are both on one call, and Rebid is alive at both. */
async function bothOnCall(centre = room.centre) {
  const desks = await Promise.all([17, 18].map((position) => sitAt(centre, position)));
  const call = fix(phase1(room.caller()));
  for (const desk of desks) await desk.ali.push(call);
  await desks[1].press('take');
  for (const desk of desks) desk.clock.advance(35_000);
  return { desks, call };
}

async function pressTogether(desks) {
  const replies = await Promise.all(desks.map((desk) => desk.press('rebid')));
  expect(replies.filter(({ ok }) => ok)).toHaveLength(1);
  const [winner, loser] = replies[0].ok ? desks : desks.toReversed();
  const request = await winner.ali.nextRequest();
  await loser.ali.heartbeat();
  expect(loser.ali.unread('Request')).toEqual([]);
  return { winner, loser, request };
}

describe('one rebid at a time across the centre', () => {
  it('sends one Request when two positions press together, and both get its result and its timer', async () => {
    const { desks, call } = await bothOnCall();
    const { winner, loser, request } = await pressTogether(desks);
    const by = winner.call().rebids[0].by;
    await loser.soon(({ rebids }) => rebids).toMatchObject([{ state: 'waiting', by, elsewhere: true }]);
    expect(await loser.press('rebid')).toEqual({ ok: false, refusal: 'pending' });

    for (const desk of desks) desk.clock.advance(8000);
    await winner.ali.answer(request, fix(call, MOVED));
    await loser.soon(({ rebids }) => rebids[0].state).toBe('answered');
    expect(loser.picture().preview.fix.shape.radius).toBe(35);
    expect(loser.picture().current.fix.shape.radius).toBe(180);

    loser.clock.advance(34_999);
    expect(await loser.press('rebid')).toEqual({ ok: false, refusal: 'too-early' });
    loser.clock.advance(1);
    expect(await loser.press('rebid')).toMatchObject({ ok: true });
    await loser.ali.nextRequest();
  });

  it('holds on three nodes, rebid after rebid', async () => {
    const { desks, call } = await bothOnCall(
      await centreForTest({ nodes: 3, workstations: ['desk-17', 'desk-18'], supervisors: [] }),
    );
    for (let round = 0; round < 8; round++) {
      const { winner, loser, request } = await pressTogether(desks);
      await winner.ali.answer(request, fix(call));
      await loser.soon(({ rebids }) => rebids[round]?.state).toBe('answered');
      for (const desk of desks) desk.clock.advance(35_000);
    }
  });

  it('sends one Request for a double press at one position', async () => {
    const [desk] = (await bothOnCall()).desks;
    const replies = await Promise.all([desk.press('rebid'), desk.press('rebid')]);
    expect(replies.filter(({ ok }) => ok)).toHaveLength(1);
    await desk.ali.heartbeat();
    expect(desk.ali.unread('Request')).toHaveLength(1);
  });

  it('sends nothing, and leaves no lease, for a call that ends during the wait', async () => {
    const { desks } = await bothOnCall();
    const [pressed] = await Promise.all([desks[0].press('rebid'), desks[0].press('end')]);
    expect(pressed).toEqual({ ok: false, refusal: 'ended' });
    await expect.poll(() => desks[1].press('rebid')).toMatchObject({ ok: true });
    await desks[0].ali.heartbeat();
    expect(desks[0].ali.unread('Request')).toEqual([]);
  });

  it.each([
    ['version 1', readFileSync(new URL('../../../../fixtures/centre-calls-v1/lease.json', import.meta.url))],
    ['a later version', '{"v":2}'],
  ])('heeds a lease of %s', async (_, lease) => {
    const { desks, call } = await bothOnCall();
    const { js } = await room.centre.connect('desk-19');
    await js.publish(`$KV.${REBIDS}.${hash('sha256', `"${call.number}"`)}`, lease);
    expect(await desks[0].press('rebid')).toEqual({ ok: false, refusal: 'rebid-elsewhere' });
  });

  it('tells the others of a refusal', async () => {
    const [asker, other] = (await bothOnCall()).desks;
    await asker.press('rebid');
    await asker.ali.answer(await asker.ali.nextRequest(), refusal());
    await other
      .soon(({ rebids }) => rebids)
      .toMatchObject([{ state: 'refused', refusal: { code: 'RequestRefused' } }]);
  });

  it('is not held up by a position that died while it was rebidding', async () => {
    const [asker, other] = (await bothOnCall()).desks;
    await asker.press('rebid');
    await other.soon(({ rebids }) => rebids.length).toBe(1);
    await asker.stop();
    other.clock.advance(60_000);
    expect(await other.press('rebid')).toMatchObject({ ok: true });
  });

  it('is refused by a lease that it has heard nothing of, until the servers let that expire', async () => {
    const centre = await centreForTest();
    const { jsm } = await centre.connect('administrator');
    const stream = bucketStream(REBIDS);
    expect((await jsm.streams.info(stream)).config.max_age).toBe(35e9);
    const asker = await sitAt(centre, 17);
    const call = fix(phase1(room.caller()));
    await asker.ali.push(call);
    asker.clock.advance(35_000);
    await asker.press('rebid');
    await asker.stop();
    const late = await sitAt(centre, 18, { alsoShow: ['17'] });
    await late.ali.push(call);
    late.clock.advance(35_000);
    expect(await late.press('rebid')).toEqual({ ok: false, refusal: 'rebid-elsewhere' });
    // The servers' clock cannot be moved, so the lease is given a shorter life.
    await jsm.streams.update(stream, { max_age: 2e8, duplicate_window: 2e8 });
    await expect.poll(() => late.press('rebid')).toMatchObject({ ok: true });
  });

  it('goes ahead within 250 ms when the servers hang, and at once when they are gone', async () => {
    const centre = await centreForTest();
    const { desks } = await bothOnCall(centre);
    centre.nodes[0].freeze();
    const reply = desks[0].press('rebid');
    desks[0].clock.advance(LEASE_WAIT);
    expect(LEASE_WAIT).toBeLessThanOrEqual(250);
    expect(await reply).toMatchObject({ ok: true });
    await desks[0].ali.nextRequest();
    await centre.kill();
    await expect.poll(() => desks[1].view().centre.kind).toBe('alone');
    expect(await desks[1].press('rebid')).toMatchObject({ ok: true });
  });
});
