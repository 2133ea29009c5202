import { describe, expect, test } from 'vitest';
import { EMPTY_BOARD } from '../../../shared/calls/board.ts';
import { awaitsRecord, findCall } from '../../../shared/calls/call.ts';
import { settledRows } from '../../../shared/log/settled-rows.ts';
import { Tracer } from '../../../shared/review/tracer.ts';
import { boardAfter, ended, entriesOf, pushed } from './entries.ts';

const lines = ['17', '22'].map((value) => ({
  clli: '2',
  psapId: '12',
  callTakerPosition: value,
  line: `L${value}`,
}));
const started = (seat) => ({ type: 'started', seat: { position: '17', alsoShow: [], ...seat }, links: [] });
const pbx = (...events) => boardAfter(started({ lines }), ...events);
const phone = (event) => ({ type: 'telephony', event, peer: '192.0.2.50' });
const announced = (call) => phone({ kind: 'announced', call: { id: 'a', position: '17', ...call } });
const moved = (position) => phone({ kind: 'moved', id: 'a', position });
const hungUp = phone({ kind: 'ended', id: 'a' });
const timer = { type: 'timer' };
const record = (n, fields) => pushed(n, { clli: '02', psapId: '0012', esrd: '9025550104', ...fields });
const phase2 = {
  kind: 'fix',
  shape: { kind: 'circle', centre: { latitude: 45, longitude: -63 }, radius: 20 },
};
const shown = (board) => findCall(board, board.onScreen);
const [line, number, esrd] = ['L17', '9025550163', '9025550104'];

describe.each([
  ['first', (event, push) => [event, push]],
  ['second', (event, push) => [push, event]],
])('when the announcement comes %s', (_, inOrder) => {
  test.each([{ line }, { number }, { number, esrd }, { line, number: esrd }, { line: 'unlisted', number }])(
    '%j pairs it with the record',
    (known) => {
      const board = pbx(...inOrder(announced(known), record(1)), 5000, record(1, { phase2 }));
      expect(board.calls).toHaveLength(1);
      expect(shown(board)).toMatchObject({ position: '17', held: true, callbackNumber: number });
      expect(shown(board).reports.map(({ record }) => record.phase2)).toEqual([undefined, phase2]);
    },
  );

  test.each([
    { esrd },
    { line: 'L22', number },
    { line, number: '9025550170' },
    { number, esrd: '9025550105' },
  ])('%j does not', (known) => expect(pbx(...inOrder(announced(known), record(1))).calls).toHaveLength(2));

  test.each([{ line }, { number }, { line, number }])(
    '%j never pairs it with a simulated record',
    (known) => {
      const board = pbx(...inOrder(announced(known), record(1, { simulated: true })), 3000, timer);
      expect(board.calls).toHaveLength(2);
      expect(awaitsRecord(board.calls.find((call) => call.phone))).toBe(true);
    },
  );

  test('a simulated record on the line does not keep the real one from it', () => {
    const simulated = record(2, { simulated: true });
    const [first, second] = inOrder(announced({ line }), record(1));
    const { calls } = pbx(first, simulated, second);
    expect(calls).toHaveLength(2);
    expect(calls.find((call) => call.phone).reports.map(({ record }) => record.simulated)).toEqual([
      undefined,
    ]);
  });

  test('a line with this position’s number stays at the position that answered, after Phase II too', () => {
    const board = pbx(...inOrder(announced({ line, position: '4' }), record(1)), 9000, record(1, { phase2 }));
    expect(board).toMatchObject({ calls: [{ position: '4', held: false }] });
    expect(shown(board)).toBeUndefined();
  });

  test('without lines a move stands against Phase II, and gives way to a push for a new position', () => {
    const events = [
      started(),
      ...inOrder(announced({ number }), record(1)),
      moved('4'),
      record(1, { phase2 }),
    ];
    expect(boardAfter(...events).calls).toMatchObject([{ position: '4', held: false }]);
    expect(boardAfter(...events, record(1, { position: '5' })).calls).toMatchObject([{ position: '5' }]);
  });
});

test('an unclaimed record is unassigned everywhere after 3 s, until a late announcement assigns it', () => {
  expect(shown(pbx(record(1), 2999, timer))).toBeUndefined();
  const unclaimed = [record(1), 3000, timer, record(1, { phase2 })];
  expect(shown(pbx(...unclaimed))).toMatchObject({ held: true, unclaimed: { kind: 'unassigned' } });
  expect(shown(pbx(...unclaimed, announced({ line })))).toMatchObject({
    position: '17',
    unclaimed: undefined,
  });
  expect(shown(pbx(...unclaimed, announced({ line, position: '4' })))).toBeUndefined();
});

test('an unassigned record does not hide the caller who is on the line here', () => {
  const other = record(2, { position: '22', callbackNumber: '9025550170' });
  const board = pbx(announced({ line }), record(1), other, 3000, timer);
  expect(shown(board).callbackNumber).toBe(number);
  expect(board.calls[1].held).toBe(true);
});

test.each([
  ['has ended', [record(1), ended(1), 1000]],
  ['was claimed', [record(1), announced({ id: 'old', line, number }), 1000]],
  ['is old, and may have ended unheard', [record(1), started({ lines }), 121_000]],
])('an announcement waits for its own record when the caller’s last call on the line %s', (_, earlier) => {
  const events = [...earlier, announced({ line, number })];
  expect(awaitsRecord(shown(pbx(...events)))).toBe(true);
  expect(awaitsRecord(shown(pbx(...events, record(1, { phase2 }))))).toBe(true);
  expect(shown(pbx(...events, record(2)))).toMatchObject({ callIds: ['C2'], phone: { id: 'a' } });
});

test('an announcement that claimed a call whose end was lost goes to the record that follows it', () => {
  const board = pbx(record(1), 60_000, announced({ line }), record(2, { callbackNumber: '9025550170' }));
  expect(shown(board)).toMatchObject({ callIds: ['C2'], position: '17' });
  expect(board.calls[0].ended.by).toBe('phone');
});

test('a caller who waited long in the queue is claimed by number, and not by the line alone', () => {
  const queued = [record(1), 3000, timer, 300_000];
  expect(shown(pbx(...queued, announced({ line, number })))).toMatchObject({
    callIds: ['C1'],
    position: '17',
  });
  expect(awaitsRecord(shown(pbx(...queued, announced({ line }))))).toBe(true);
});

test('a record that joined an announcement whose end was lost goes to the announcement that follows it', () => {
  const events = [announced({ line, position: '4' }), 60_000, record(1)];
  const own = announced({ id: 'b', line });
  expect(shown(pbx(...events, 61_000, own))).toMatchObject({ callIds: ['C1'], phone: { id: 'b' } });
  expect(awaitsRecord(shown(pbx(...events, 64_000, own)))).toBe(true);
});

test('a record joins neither an announced call that has ended nor one that the line has left', () => {
  expect(pbx(announced({ line }), hungUp, record(1)).calls).toHaveLength(2);
  const board = pbx(announced({ line }), announced({ id: 'b', line }), record(1), record(2));
  expect(board.calls.map(({ callIds }) => callIds)).toEqual([[], ['C1'], ['C2']]);
});

test('a move takes the new position’s screen', () => {
  expect(shown(pbx(announced({ line, position: '4' }), record(1), moved('017'))).held).toBe(true);
});

test('a reused ID ends its earlier call', () => {
  const [first, second] = [announced({ number }), announced({ number: '9025550170' })];
  expect(
    pbx(first, second).calls.map((call) => `${call.ended ? 'ended' : 'announced'} ${call.callbackNumber}`),
  ).toEqual([`ended ${number}`, 'announced 9025550170']);
});

test('the log has each row once, and the timeline has each event', async () => {
  const entries = entriesOf([
    started({ lines }),
    record(1),
    3000,
    timer,
    announced({ line }),
    moved('4'),
    hungUp,
  ]);
  expect(await Array.fromAsync(settledRows(entries))).toMatchObject([{ position: null }]);
  const tracer = new Tracer(`${entries[1].at}#${entries[1].seq}`, EMPTY_BOARD, () => '');
  const steps = entries.flatMap((entry) => tracer.take(entry) ?? []);
  expect(steps.map(({ happening }) => happening?.event?.kind).slice(2)).toEqual([
    'announced',
    'moved',
    'ended',
  ]);
  expect(steps[1].effects).toContain('unassigned');
});
