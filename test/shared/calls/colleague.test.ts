import { describe, expect, it } from 'vitest';
import { dueRequests } from '../../../shared/calls/asking.ts';
import { newsIn } from '../../../shared/calls/colleague-news.ts';
import { decide } from '../../../shared/calls/decide.ts';
import { presentCall } from '../../../shared/calls/present.ts';
import { shareCall } from '../../../shared/centre/shared-call.ts';
import { MemoryDesk, started } from '../../properties/memory-desk.ts';
import { ended, pushed } from './entries.ts';

const HELD = { link: 'location', connection: 'h', peer: 'lis' };

function deskAt(position) {
  const desk = Object.assign(new MemoryDesk(), { position });
  desk.record({
    ...started(position),
    links: [{ name: 'location', expected: 1, reach: 'on-demand', takes: ['handover'] }],
  });
  desk.record({ type: 'link-up', ...HELD });
  return desk;
}

function tell(teller, hearer, { call = teller.board.calls.at(-1), moved } = {}) {
  const member = `desk-${teller.position}`;
  const shared = { ...shareCall(call, teller.position, teller.tick), moved };
  const news = newsIn(hearer.board, shared, { member, workstation: hearer.position, tick: hearer.tick });
  if (news)
    hearer.record({ type: 'colleague', member, by: { position: teller.position, user: 'u' }, ...news });
  return news;
}

const callAt = (desk) => desk.board.calls.at(-1);
const press = (desk, kind) =>
  desk.record({ type: 'action', action: { kind, call: callAt(desk).key }, by: {} });
const ring = (desk, event) => desk.record({ type: 'telephony', peer: 'pbx', event });
const announce = (desk, id) =>
  ring(desk, { kind: 'announced', call: { id, position: desk.position, number: '9025550163' } });

function answerHandover(desk, streetName) {
  const requestId = `H${desk.tick}`;
  const [{ call, sentOn }] = dueRequests(desk.board, () => requestId);
  desk.record({ type: 'asked', kind: 'handover', call, requestId, sentOn, by: {} });
  const site = { kind: 'civic', address: { streetName } };
  const record = { status: { code: 'Ok' }, service: 'unknown', site, agencies: [], otherFields: [] };
  desk.record({ type: 'received', ...HELD, news: { kind: 'record', record, answers: requestId } });
}

/** A caller with no number, whose location is fetched from `uri`. Every such caller is in one building. */
function byReference(desk, id, uri) {
  ring(desk, {
    kind: 'announced',
    call: { id, position: desk.position, location: { kind: 'reference', uri } },
  });
  answerHandover(desk, 'MAPLE');
}

describe('a colleague’s call', () => {
  it('is not asked for by onlookers, and is rebid from its reference by whoever takes it', () => {
    const [first, second] = [deskAt('17'), deskAt('18')];
    byReference(first, 'c1', 'https://lis.example/a');
    tell(first, second);
    expect(dueRequests(second.board, () => 'R')).toEqual([]);
    const { key } = second.board.calls[0];
    second.record({ type: 'action', action: { kind: 'take', call: key }, by: {} });
    second.advance(35_000);
    expect(decide(second.board, { type: 'rebid', call: key }, 'R').request).toMatchObject({
      position: '18',
      location: { uri: 'https://lis.example/a' },
    });
  });

  it('stays apart from another caller here with the same phone ID and address', () => {
    const [first, second] = [deskAt('17'), deskAt('18')];
    byReference(first, 'c1', 'https://lis.example/a');
    byReference(second, 'c1', 'https://lis.example/b');
    tell(first, second);
    second.record({ type: 'telephony', peer: 'pbx', event: { kind: 'ended', id: 'c1' } });
    expect(second.board.calls.map(({ position, ended }) => [position, ended?.by])).toEqual([
      ['18', 'phone'],
      ['17', undefined],
    ]);
  });

  it('stays apart from the same number’s next call, and from a test call', () => {
    const [first, second] = [deskAt('17'), deskAt('18')];
    first.record(pushed(1));
    second.record(pushed(2, { callId: 'C1' }));
    second.record(pushed(1, { simulated: true }));
    tell(first, second);
    expect(second.board.calls).toHaveLength(3);
  });

  it('takes this position’s screen, unless a later caller is on it', () => {
    const [first, idle, busy] = [deskAt('*'), deskAt('18'), deskAt('18')];
    first.record(pushed(1, { position: '18' }));
    for (const desk of [first, idle, busy]) desk.advance(20_000);
    busy.record(pushed(2, { position: '18' }));
    for (const desk of [idle, busy]) tell(first, desk);
    expect(idle.board.onScreen).toBe(idle.board.calls[0].key);
    expect(busy.board.calls.map(({ key, held }) => [key === busy.board.onScreen, held])).toEqual([
      [true, true],
      [false, true],
    ]);
  });

  it.each([{}, { answeredAt: undefined }])(
    'does not come back from a colleague who missed its end (%o)',
    (fields) => {
      const [first, second] = [deskAt('17'), deskAt('18')];
      for (const desk of [first, second]) desk.record(pushed(1, fields));
      second.record(ended(1));
      tell(first, second);
      expect(second.board.calls).toMatchObject([{ ended: { by: 'network' } }]);
      for (const desk of [first, second]) desk.advance(2 * 3_600_000);
      second.record({ type: 'timer' });
      tell(first, second);
      expect(second.board.calls).toEqual([]);
    },
  );
});

describe('a call that is known only from colleagues', () => {
  it('stays live for onlookers until the last position that holds it has left', () => {
    const desks = ['17', '18', '19'].map(deskAt);
    const [first, second, third] = desks;
    const exchange = () =>
      [first, second].flatMap((from) => desks.flatMap((to) => (to !== from && tell(from, to)) || []));
    first.record(pushed(1));
    for (const desk of [second, third]) tell(first, desk);
    press(second, 'take');
    tell(second, third);
    press(first, 'end');
    exchange();
    expect(callAt(third).ended).toBeUndefined();
    expect(exchange()).toEqual([]);
    press(second, 'end');
    exchange();
    expect(callAt(third).ended.by).toBe('call-taker');
    expect(exchange()).toEqual([]);
  });

  it.each([undefined, '17'])('is no news the second time round a room of 60 (position %s)', (position) => {
    const desks = Array.from({ length: 60 }, (_, index) => deskAt(`${17 + index}`));
    desks[0].record(pushed(1, { position }));
    const round = () => desks.flatMap((from) => desks.flatMap((to) => (to !== from && tell(from, to)) || []));
    expect(round()).toHaveLength(59);
    for (const desk of desks.slice(1, 30)) press(desk, 'take');
    round();
    expect(round()).toEqual([]);
  });

  it('is not ended for onlookers by someone who took it and left', () => {
    const [first, second, third] = ['17', '18', '19'].map(deskAt);
    first.record(pushed(1));
    for (const desk of [second, third]) tell(first, desk);
    for (const kind of ['take', 'end']) press(second, kind);
    tell(second, third);
    expect(callAt(third).ended).toBeUndefined();
  });

  it('ends with the network’s word to a position that had already left it', () => {
    const [first, second] = [deskAt('17'), deskAt('18')];
    first.record(pushed(1));
    tell(first, second);
    press(second, 'take');
    press(first, 'end');
    first.record(ended(1));
    tell(first, second);
    expect(callAt(second).ended?.by).toBe('network');
  });

  it('follows the phone system’s newest location, even back to an earlier one, and rebids that', () => {
    const [first, second] = [deskAt('17'), deskAt('18')];
    byReference(first, 'c1', 'https://lis.example/a');
    tell(first, second);
    const early = callAt(first);
    for (const street of ['BIRCH', 'MAPLE', 'BIRCH']) {
      for (const desk of [first, second]) desk.advance(5000);
      const location = { kind: 'reference', uri: `https://lis.example/${street}` };
      ring(first, { kind: 'located', id: 'c1', location });
      answerHandover(first, street);
      tell(first, second);
      expect(tell(first, second)).toBeUndefined();
      expect(tell(first, second, { call: early })).toBeUndefined();
      expect(presentCall(callAt(second)).site.address.streetName).toBe(street);
      expect(callAt(second).phone.location).toEqual(location);
    }
  });

  it('is not taken for the same number’s next call once it is stale', () => {
    const [first, second] = [deskAt('17'), deskAt('18')];
    announce(first, 'c1');
    first.record(pushed(1));
    tell(first, second);
    second.start('18');
    announce(second, 'c1');
    expect(second.board.calls.map(({ position }) => position)).toEqual(['17', '18']);
  });

  it('is stale only until a workstation that hears of it first hand vouches for it', () => {
    const [first, second, third] = ['17', '18', '19'].map(deskAt);
    first.record(pushed(1));
    for (const desk of [second, third]) tell(first, desk);
    third.start('19');
    press(second, 'take');
    tell(second, third);
    expect(callAt(third).stale).toBe(true);
    tell(first, third);
    expect(callAt(third).stale).toBe(false);
  });
});

describe('a colleague’s word that a call has moved', () => {
  it('does not undo a later move that the ALI told here', () => {
    const [lagging, here] = [deskAt('*'), deskAt('19')];
    ['17', '18', '19'].forEach((position, second) => {
      const push = pushed(1, { position });
      push.news.sentAt = `2026-06-04T00:00:0${second}Z`;
      here.record(push);
      if (position !== '19') lagging.record(push);
    });
    tell(lagging, here, { moved: true });
    expect(callAt(here)).toMatchObject({ key: here.board.onScreen, position: '19', held: true });
  });

  it.each([
    ['another leg, so it stays', 'c2', true],
    ['the same call, so it leaves', 'c1', false],
  ])('is weighed against the phone system here: %s', (_, id, held) => {
    const [first, second] = [deskAt('17'), deskAt('18')];
    announce(first, 'c1');
    first.record(pushed(1));
    tell(first, second);
    announce(second, id);
    tell(second, first, { moved: true });
    expect(callAt(first).held).toBe(held);
    expect(first.board.onScreen).toBe(held ? callAt(first).key : undefined);
  });
});

describe('a colleague’s record of a call that was only announced here', () => {
  it('keeps the rebid that is out here, and its timer', () => {
    const [first, second] = [deskAt('17'), deskAt('18')];
    first.record(pushed(1));
    announce(second, 'c2');
    const rebid = { kind: 'rebid', call: callAt(second).key, requestId: 'R', sentOn: ['a'] };
    second.record({ type: 'action', action: rebid, by: {} });
    tell(first, second);
    expect(second.board.calls).toMatchObject([
      { callIds: ['C1'], rebids: [{ id: 'R', state: 'waiting' }], timer: { until: 35_000 } },
    ]);
  });
});
