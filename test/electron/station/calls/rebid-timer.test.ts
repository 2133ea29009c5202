import { expect, test } from 'vitest';
import { fix, locationError, phase1, receipt, refusal, wireline } from '../../../support/messages.ts';
import { startReadyCall, startScene } from './scene.ts';

test.each([
  ['not-wireless', wireline()],
  ['awaiting-phase-2', phase1()],
  ['not-held', fix(phase1({ position: '18' }))],
  ['no-esrd', fix(phase1({ esrd: undefined }))],
  ['no-callback-number', fix(phase1({ number: undefined }))],
])('the station refuses a rebid as %s, and sends nothing', async (why, call) => {
  const { desk, a, wait } = await startScene();
  await a.push(call);
  wait(40);
  const reply = await desk.request({ type: 'rebid', call: desk.view().calls[0].key });
  await a.heartbeat();
  expect([reply.refusal, a.unread('Request')]).toEqual([why, []]);
});

test('an ended call cannot be rebid', async () => {
  const { a, call, act } = await startReadyCall();
  await a.hangUp(call);
  expect((await act('rebid')).refusal).toBe('ended');
});

test.each([
  ['an error', locationError(), 'no-fix'],
  ['a wide fix', fix(phase1(), { uncertainty: '301' }), 'wide'],
  ['a close fix', fix(), undefined],
])('35 s after %s a rebid is offered but never sent unasked', async (_, call, suggested) => {
  const { desk, a, act, button, wait } = await startScene();
  await a.push(call);
  desk.clock.advance(34_999);
  expect((await act('rebid')).refusal).toBe('too-early');
  desk.clock.advance(1);
  expect(button()).toEqual({ kind: 'ready', suggested });
  wait(600);
  await a.heartbeat();
  expect(a.unread('Request')).toEqual([]);
});

test('a new Phase II restarts the timer, and neither a duplicate nor the wall clock moves it', async () => {
  const { desk, a, b, call, first, button, wait } = await startReadyCall();
  await b.push(first);
  expect(button().kind).toBe('ready');
  await a.push(locationError(call));
  desk.clock.setWall('2026-06-05T19:51:10Z');
  wait(34);
  expect(button().kind).toBe('counting');
  wait(1);
  expect(button().kind).toBe('ready');
});

test('the Request goes on every link with the number, the ESRD, our position and a new ID', async () => {
  const { a, b, act, rebid, wait } = await startReadyCall();
  const replies = await Promise.all([act('rebid'), act('rebid')]);
  expect(replies.map((reply) => reply.refusal)).toEqual([undefined, 'pending']);
  const requests = [await a.nextRequest(), await b.nextRequest()];
  for (const { text } of requests) {
    expect(text('QueryType')).toMatch(/rebid$/i);
    expect(['FirstPart', 'SecondPart', 'CallTakerPosition'].map(text)).toEqual([
      '9025550163',
      '9025550104',
      '17',
    ]);
  }
  wait(60);
  expect((await rebid()).id).not.toBe(requests[0].id);
});

test('a receipt is no answer, and with no answer the rebid fails at 60 s', async () => {
  const { a, rebid, button, picture, wait } = await startReadyCall();
  await a.answer(await rebid(), receipt());
  wait(59);
  expect(button().why).toBe('pending');
  wait(1);
  expect([picture().lastRebid.state, button().kind]).toEqual(['unanswered', 'ready']);
});

test('once both ALIs refuse, the timer runs 35 s from the click and the location stays', async () => {
  const { a, b, rebid, button, picture, radii, wait } = await startReadyCall();
  const request = await rebid();
  wait(10);
  await a.answer(request, refusal());
  await b.answer(request, refusal('RequestDuplicate'));
  expect(picture().lastRebid).toMatchObject({ state: 'refused', refusal: { code: 'RequestRefused' } });
  wait(24);
  expect(button().kind).toBe('counting');
  wait(1);
  expect([button().kind, radii()]).toEqual(['ready', [180, undefined]]);
});

test.each(['before', 'after'])('a refusal is final when the other link drops %s it', async (order) => {
  const { desk, a, b, rebid, picture } = await startReadyCall();
  const request = await rebid();
  if (order === 'after') await a.answer(request, refusal());
  await b.close();
  await expect.poll(() => desk.view().links[1].state).toBe('down');
  expect(picture().lastRebid.state).toBe(order === 'after' ? 'refused' : 'waiting');
  if (order === 'before') await a.answer(request, refusal());
  expect(picture().lastRebid.state).toBe('refused');
});

test("a caller's next call cannot be rebid while the last one's rebid is pending", async () => {
  const { a, rebid, button, wait } = await startReadyCall();
  await rebid();
  await a.push(fix(phase1()));
  wait(35);
  expect(button().why).toBe('pending');
});

test('after a restart a running timer runs a full 35 s', async () => {
  const { desk, a, button, wait } = await startScene();
  await a.push(fix());
  wait(30);
  await desk.restart();
  await desk.dial();
  wait(34);
  expect(button().kind).toBe('counting');
  wait(1);
  expect(button().kind).toBe('ready');
});

test('after a restart a timer that had run out waits only for a link', async () => {
  const { desk, act, button } = await startReadyCall();
  await desk.restart();
  expect((await act('rebid')).refusal).toBe('no-link');
  await desk.dial();
  expect(button().kind).toBe('ready');
});
