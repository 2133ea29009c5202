import { describe, expect, test } from 'vitest';
import { ALI_REQUESTS } from '../../../shared/ali/request.ts';
import { completedBetween, dueRequests } from '../../../shared/calls/asking.ts';
import { anyLinkUp, awaitsRecord } from '../../../shared/calls/call.ts';
import { decide } from '../../../shared/calls/decide.ts';
import { failedLocate } from '../../../shared/calls/locating.ts';
import { presentCall } from '../../../shared/calls/present.ts';
import { rebidAvailability } from '../../../shared/calls/rebid.ts';
import { boardAfter, pushed } from './entries.ts';

const number = '9025550163';
const by = { position: '17', user: 'taker' };
const links = [
  { name: 'bell', expected: 2 },
  { name: 'one', expected: 1, reach: 'dials', takes: ALI_REQUESTS },
  { name: 'two', expected: 1, reach: 'polls', takes: ALI_REQUESTS },
  { name: 'held', expected: 1, reach: 'on-demand', takes: ['handover'] },
];
const started = { type: 'started', seat: { position: '17', alsoShow: [] }, links };
const on = (link) => ({ link, connection: link, peer: '192.0.2.1' });
const up = (link) => ({ type: 'link-up', ...on(link) });
const linked = (...events) => boardAfter(started, ...links.map(({ name }) => up(name)), ...events);
const phone = (event) => ({ type: 'telephony', event, peer: '192.0.2.50' });
const announced = (call) => phone({ kind: 'announced', call: { id: 'a', position: '17', ...call } });
const key = linked(announced({})).calls[0].key;
const asked = (kind, requestId, ...sentOn) => ({ type: 'asked', kind, call: key, requestId, sentOn, by });
const answer = (link, answers, fields) => {
  const record = { status: { code: 'Ok' }, service: 'unknown', agencies: [], otherFields: [], ...fields };
  return { type: 'received', ...on(link), news: { kind: 'record', record, answers } };
};
const home = {
  service: 'wireline',
  callbackNumber: number,
  site: { kind: 'civic', address: { streetName: 'ELM' } },
};
const tower = { status: { code: 'OkMore' }, site: { kind: 'tower', address: { streetName: 'SUMMIT' } } };
const fix = (latitude) => ({
  phase2: { kind: 'fix', shape: { kind: 'circle', centre: { latitude, longitude: -63 }, radius: 20 } },
});
const timer = { type: 'timer' };
const queried = (...events) => linked(announced({ number }), asked('locate', 'Q', 'one', 'two'), ...events);
const due = (board) => dueRequests(board, () => 'NEW');
const rebid = (board, extra) => decide(board, { type: 'rebid', call: key, ...extra }, 'R');
const latitudeOf = ({ calls }) => presentCall(calls[0]).current.fix.shape.centre.latitude;

test('a simulated answer does not locate an announced call, and the real one still does', () => {
  const simulated = answer('one', 'Q', { ...home, simulated: true });
  expect(queried(simulated).calls.map(awaitsRecord)).toEqual([true]);
  expect(queried(simulated, answer('two', 'Q', home)).calls.map(awaitsRecord)).toEqual([false]);
});

describe('an address with no sign of being wireless', () => {
  const esrd = '9025550100';
  const withEsrd = (given, ...events) =>
    linked(announced({ number, esrd: given }), asked('locate', 'Q', 'one', 'two'), ...events);
  const shown = ({ calls }) => calls.map((call) => presentCall(call).site?.kind);

  test.each(['Q', undefined])('is a tower’s on a call announced with an ESRD, answering %s', (id) => {
    const board = withEsrd(esrd, answer('one', id, home), answer('two', id, home));
    expect(shown(board)).toEqual(['tower']);
    expect(board.calls[0].reports).toMatchObject([{ record: { service: 'wireless', esrd } }]);
  });

  test('is a tower’s when it follows a wireless record', () => {
    const first = answer('one', 'Q', { ...tower, service: 'wireless' });
    const { action } = rebid(queried(first, 35_000, timer));
    expect(shown(queried(first, answer('two', 'Q', home)))).toEqual(['tower']);
    const board = queried(first, 35_000, { type: 'action', action, by }, answer('one', 'R', home));
    expect(board.calls[0].rebids).toMatchObject([{ state: 'answered' }]);
    expect(shown(board)).toEqual(['tower']);
  });

  test('stays the caller’s with no ESRD, with one of zeros, or when it is handed over', () => {
    for (const none of [undefined, '0000000000'])
      expect(shown(withEsrd(none, answer('one', 'Q', home)))).toEqual(['civic']);
    expect(shown(withEsrd(esrd, asked('handover', 'H', 'held'), answer('held', 'H', home)))).toEqual([
      'civic',
    ]);
  });
});

describe('an announced call with a number', () => {
  test('is asked for once, under one ID, on the links that are asked', () => {
    expect(due(linked(announced({ number })))).toMatchObject([
      { request: { kind: 'locate', id: 'NEW', number }, sentOn: ['one', 'two'] },
    ]);
    expect(due(queried())).toEqual([]);
  });

  test('is asked for on a link that comes up, until it has an answer', () => {
    const redialled = { ...up('one'), connection: 'again' };
    expect(due(queried(redialled))).toMatchObject([{ request: { id: 'Q' }, sentOn: ['again'] }]);
    expect(due(queried(answer('two', 'Q', home), redialled))).toEqual([]);
  });

  test('takes a late wireline answer and folds its copy, leaving the next call on screen', () => {
    const next = announced({ id: 'b', number: '9025550170' });
    const board = queried(next, 90_000, timer, answer('one', 'Q', home), answer('two', 'Q', home));
    expect(board.calls.map(awaitsRecord)).toEqual([false, true]);
    expect(board.calls[0].reports).toHaveLength(1);
    expect(board).toMatchObject({ lookups: [], onScreen: board.calls[1].key });
  });

  test('never takes another number’s record', () => {
    const board = queried(answer('one', 'Q', { ...home, callbackNumber: '9025550170' }));
    expect(awaitsRecord(board.calls[0])).toBe(true);
  });

  test('shows one ALI’s record over the other’s NotFound, in either order', () => {
    const both = [answer('one', 'Q', { status: { code: 'NotFound' } }), answer('two', 'Q', home)];
    for (const events of [both, both.toReversed()])
      expect(presentCall(queried(...events).calls[0]).record).toMatchObject({
        ...home,
        status: { code: 'Ok' },
      });
  });

  test('keeps why nothing came, and may be asked for again after 35 s', () => {
    const refusal = answer('one', 'Q', { status: { code: 'Responder' } });
    const events = [refusal, { type: 'request-failed', ...on('two'), answers: 'Q', cause: 'timeout' }];
    expect(failedLocate(queried(...events).calls[0])).toMatchObject({
      state: 'refused',
      refusal: { code: 'Responder' },
      failure: { cause: 'timeout' },
    });
    expect(rebid(queried(...events))).toEqual({ refusal: 'too-early' });
    expect(rebid(queried(...events, 35_000, timer)).request.kind).toBe('locate');
  });

  test('is joined by a record that is pushed after its answer', () => {
    const board = queried(answer('one', 'Q', tower), { ...pushed(1, fix(45)), ...on('one') });
    expect([board.calls.length, latitudeOf(board)]).toEqual([1, 45]);
  });

  test('is completed once when it ends', () => {
    const over = queried(phone({ kind: 'ended', id: 'a' }));
    expect(completedBetween(queried(), over)).toMatchObject([{ id: 'Q', number }]);
    expect(completedBetween(over, over)).toEqual([]);
  });
});

describe('asking again', () => {
  test('OkMore suggests a rebid 35 s after the location, to the ALIs that are asked', () => {
    const events = [5000, answer('one', 'Q', tower)];
    expect(rebid(queried(...events, 39_999, timer))).toEqual({ refusal: 'too-early' });
    const board = queried(...events, 40_000, timer);
    expect(rebidAvailability(board, board.calls[0])).toEqual({ kind: 'ready', suggested: 'no-fix' });
    expect(rebid(board)).toMatchObject({
      action: { sentOn: ['one', 'two'] },
      request: { kind: 'rebid', number },
    });
  });

  test('a wireline record can be refreshed, by the same timer, and not rebid', () => {
    const refresh = { refresh: true };
    const events = [answer('one', 'Q', home), 35_000, timer];
    expect(rebid(queried(events[0]), refresh)).toEqual({ refusal: 'too-early' });
    expect(rebid(queried(...events))).toEqual({ refusal: 'not-wireless' });
    const { action, request } = rebid(queried(...events), refresh);
    expect(request.kind).toBe('refresh');
    const again = queried(...events, { type: 'action', action, by }, answer('one', 'R', home));
    expect(rebid(again, refresh)).toEqual({ refusal: 'too-early' });
  });

  test('an asked ALI’s NotFound does not draw the rebid of a call that Bell then pushes', () => {
    const push = { ...pushed(1, { ...fix(45), esrd: '9025550104' }), ...on('bell') };
    const board = queried(answer('one', 'Q', { status: { code: 'NotFound' } }), push, 35_000, timer);
    expect(rebid(board).action.sentOn).toEqual(['bell']);
  });

  test('a pushed call is rebid only on links that push', () => {
    const board = linked({ ...pushed(1, { ...fix(45), esrd: '9025550104' }), ...on('bell') }, 35_000, timer);
    expect(rebid(board).action.sentOn).toEqual(['bell']);
  });
});

describe('a handed-over location', () => {
  const reference = { kind: 'reference', uri: 'https://lis.example/1' };
  const value = (document) => ({ kind: 'value', document });
  const handed = (location, ...events) =>
    linked(announced({ location }), asked('handover', 'H', 'held'), answer('held', 'H', fix(45)), ...events);

  test('by reference is rebid with no number, and the result is a preview', () => {
    const { action, request } = rebid(handed(reference, 35_000, timer));
    expect([action.sentOn, request.location]).toEqual([['held'], reference]);
    const board = handed(reference, 35_000, { type: 'action', action, by }, answer('held', 'R', fix(46)));
    expect([latitudeOf(board), presentCall(board.calls[0]).preview.fix]).toEqual([45, fix(46).phase2]);
  });

  describe('that is an address', () => {
    const at = (streetName) => ({ site: { kind: 'civic', address: { streetName } } });
    const act = (action) => ({ type: 'action', action: { call: key, ...action }, by });
    const first = (fields) => [
      announced({ location: reference }),
      asked('handover', 'H', 'held'),
      answer('held', 'H', fields),
    ];
    const again = (id, fields) => [
      35_000,
      act({ kind: 'rebid', requestId: id, sentOn: ['held'] }),
      answer('held', id, fields),
    ];
    const decided = (events, kind) => [...events, act({ kind, report: linked(...events).calls[0].preview })];
    const seen = (events) => {
      const { current, site, addressPreview } = presentCall(linked(...events).calls[0]);
      return [
        current?.fix.shape.centre?.latitude,
        site?.address.streetName,
        addressPreview?.site.address.streetName,
      ];
    };
    const unreadable = {
      phase2: { kind: 'fix', shape: { kind: 'unplottable', latitude: '99', longitude: '0' } },
    };

    test.each([at('OAK'), { ...at('OAK'), ...unreadable }])(
      'is previewed beside a fix, until decided: %#',
      (oak) => {
        const events = [...first(fix(45)), ...again('R', oak)];
        expect(seen(events)).toEqual([45, undefined, 'OAK']);
        expect(seen(decided(events, 'discard'))).toEqual([45, undefined, undefined]);
        expect(seen(decided(events, 'accept'))).toEqual([undefined, 'OAK', undefined]);
      },
    );

    test('is previewed beside another address, which never comes back once replaced', () => {
      expect(seen([...first(at('ELM')), ...again('R', at('ELM'))])).toEqual([undefined, 'ELM', undefined]);
      const events = [...first(at('ELM')), ...again('R', at('OAK'))];
      expect(seen(events)).toEqual([undefined, 'ELM', 'OAK']);
      expect(seen([...decided(events, 'accept'), ...again('S', fix(45))])).toEqual([45, 'OAK', undefined]);
    });
  });

  test('shows the number that the phone system gave', () => {
    const events = [announced({ number, location: reference }), asked('handover', 'H', 'held')];
    expect(presentCall(linked(...events, answer('held', 'H', fix(45))).calls[0]).record.callbackNumber).toBe(
      number,
    );
  });

  test('by value is never rebid', () => {
    expect(rebid(handed(value('1'), 35_000, timer))).toEqual({ refusal: 'by-value' });
  });

  test('is replaced by a new one, which a late answer about the old does not undo', () => {
    const located = phone({ kind: 'located', id: 'a', location: value('2') });
    expect(due(handed(value('1'), located))).toMatchObject([{ request: { location: value('2') } }]);
    const events = [located, asked('handover', 'I', 'held'), answer('held', 'I', fix(46))];
    expect(latitudeOf(handed(value('1'), ...events, answer('held', 'H', fix(44))))).toBe(46);
  });
});

test('the answer to a Test query opens no call, even once the board has forgotten it', () => {
  const { action, request } = decide(linked(), { type: 'look-up', number, reason: 'Drill', test: true }, 'T');
  const reply = answer('one', request.id, { ...fix(45), service: 'wireless', callbackNumber: number });
  expect(action.sentOn).toEqual(['one', 'two']);
  expect(linked({ type: 'action', action, by }, reply)).toMatchObject({
    calls: [],
    lookups: [{ test: true }],
  });
  expect(linked(reply).calls).toEqual([]);
});

test('a link that connects on demand does not hide the loss of every ALI', () => {
  expect(anyLinkUp(boardAfter(started, up('held')))).toBe(false);
  expect(anyLinkUp(boardAfter({ ...started, links: links.slice(3) }, up('held')))).toBe(true);
});
