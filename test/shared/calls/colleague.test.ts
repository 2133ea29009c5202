import { describe, expect, it } from 'vitest';
import { dueRequests } from '../../../shared/calls/asking.ts';
import { newsIn } from '../../../shared/calls/colleague-news.ts';
import { decide } from '../../../shared/calls/decide.ts';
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

function tell(teller, hearer, call = teller.board.calls.at(-1)) {
  const news = newsIn(
    hearer.board,
    shareCall(call, teller.position, teller.tick),
    hearer.position,
    hearer.tick,
  );
  if (news)
    hearer.record({ type: 'colleague', member: 'm', by: { position: teller.position, user: 'u' }, ...news });
}

/** A caller with no number, whose location is fetched from `uri`. Every such caller is in one building. */
function byReference(desk, id, uri) {
  const call = { id, position: desk.position, location: { kind: 'reference', uri } };
  desk.record({ type: 'telephony', peer: 'pbx', event: { kind: 'announced', call } });
  const [{ call: key, request, sentOn }] = dueRequests(desk.board, () => uri);
  desk.record({ type: 'asked', kind: 'handover', call: key, requestId: request.id, sentOn, by: {} });
  const site = { kind: 'civic', address: { streetName: 'MAPLE' } };
  const record = { status: { code: 'Ok' }, service: 'unknown', site, agencies: [], otherFields: [] };
  desk.record({ type: 'received', ...HELD, news: { kind: 'record', record, answers: request.id } });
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

  it('does not come back from a colleague who missed its end', () => {
    const [first, second] = [deskAt('17'), deskAt('18')];
    for (const desk of [first, second]) desk.record(pushed(1));
    second.record(ended(1));
    tell(first, second);
    expect(second.board.calls).toMatchObject([{ ended: { by: 'network' } }]);
    second.advance(2 * 3_600_000);
    second.record({ type: 'timer' });
    tell(first, second);
    expect(second.board.calls).toEqual([]);
  });
});
