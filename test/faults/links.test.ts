import { expect, onTestFinished, test, vi } from 'vitest';
import { Ledger } from '../../electron/station/ledger.ts';
import { startReadyCall, startScene } from '../electron/station/calls/scene.ts';
import { alert, BOUNDARY, fix, response, sessionOk, wireline } from '../support/messages.ts';
import { takePort } from '../support/site.ts';
import { LOOPBACK_LINK, startWorkstation } from '../support/workstation.ts';

const states = (desk) => desk.view().links.map(({ state, cause }) => (state === 'down' ? cause : state));

test('losing one ALI changes nothing, and losing both keeps the location, marked as possibly stale', async () => {
  const { desk, a, b, button, radii } = await startReadyCall();
  a.socket.resetAndDestroy();
  await expect.poll(() => states(desk)).toEqual(['closed', 'up']);
  expect([desk.onScreen().stale, button().kind]).toEqual([false, 'ready']);
  await b.close();
  await expect.poll(() => states(desk)).toEqual(['closed', 'closed']);
  expect([desk.onScreen().stale, button().why, radii()]).toEqual([true, 'no-link', [180, undefined]]);
  await desk.dial();
  expect([desk.onScreen().stale, button().kind]).toEqual([true, 'ready']);
});

test('an ALI that drops inside a message shows no part of it, and the other’s copy is shown', async () => {
  const { desk, a, b } = await startScene();
  const xml = response(fix());
  a.write(xml.slice(0, xml.indexOf('46.234') + 4));
  await a.close();
  await expect.poll(desk.view).toMatchObject({ calls: [], notices: [{ kind: 'unreadable' }] });
  await b.push(xml);
  expect(desk.view().calls).toHaveLength(1);
});

test('a half-open connection times out, and the ALI’s redial takes its place with no gap', async () => {
  const desk = await startWorkstation();
  const lost = await desk.dial({ interval: 'PT10S' });
  await desk.dial();
  await lost.push(fix());
  lost.socket.pause();
  await desk.dial();
  expect(states(desk)).toEqual(['up', 'up', 'up']);
  desk.clock.advance(30_000);
  expect([states(desk), desk.onScreen().stale]).toEqual([['up', 'up'], false]);
  lost.socket.resume();
  await lost.closed;
});

test('a peer that never reads is dropped, while the other link carries on', async () => {
  const { desk, a, b } = await startScene();
  a.socket.pause();
  // Each Ok repeats the ID, and its escapes, so few messages fill the system's buffers.
  const batch = (alert('TEST', { id: '"'.repeat(1000) }) + BOUNDARY).repeat(50);
  for (let round = 0; round < 400 && states(desk)[0] === 'up'; round++) {
    await new Promise((resolve) => a.socket.write(batch, resolve));
    await b.heartbeat();
  }
  await expect.poll(() => states(desk)).toEqual(['not-reading', 'up']);
  await b.push(wireline());
  expect(desk.onScreen().callbackNumber).toBe('9025550142');
});

test('a reconnect in the middle of a rebid sends no second request, and still takes the answer', async () => {
  const { desk, a, b, call, rebid, act, radii } = await startReadyCall();
  const request = await rebid();
  await Promise.all([a.close(), b.close()]);
  await expect.poll(() => states(desk)).toEqual(['closed', 'closed']);
  const again = await desk.dial();
  expect((await act('rebid')).refusal).toBe('pending');
  await again.answer(request, fix(call, { uncertainty: '25' }));
  expect([radii(), again.unread('Request')]).toEqual([[180, 25], []]);
});

test('a rebid whose answer was lost with its connections fails at 60 s, and the next uses the new one', async () => {
  const { desk, a, b, rebid, act, picture, wait } = await startReadyCall();
  const request = await rebid();
  await Promise.all([a.close(), b.close()]);
  const again = await desk.dial();
  wait(60);
  expect(picture().lastRebid.state).toBe('unanswered');
  await act('rebid');
  expect((await again.nextRequest()).id).not.toBe(request.id);
});

test('a taken port raises one alarm, and is listened on as soon as it is free', async () => {
  const { port, release } = await takePort();
  const desk = await startWorkstation({ links: [{ ...LOOPBACK_LINK, port }] });
  const raised = () => desk.view().alarms.filter(({ kind }) => kind === 'cannot-listen');
  for (let attempt = 0; attempt < 15; attempt++) {
    desk.clock.advance(2000);
    await new Promise(setImmediate);
  }
  expect(raised()).toMatchObject([{ cause: 'another program is using that port' }]);
  await release();
  await expect
    .poll(() => {
      desk.clock.advance(2000);
      return raised();
    })
    .toEqual([]);
  desk.port = port;
  await (await desk.dial()).push(wireline());
  await desk.stop();
  const alarms = (await desk.entries()).filter(({ alarm }) => alarm?.kind === 'cannot-listen');
  expect(alarms.map(({ state }) => state)).toEqual(['raised', 'cleared']);
});

test.each([
  ['heartbeats', () => sessionOk(), 1000],
  ['records', () => response(wireline({ position: '18' })), 150],
  ['unreadable messages', () => '<', 1000],
])('a call on one link overtakes a flood of %s on the other', async (_, message, count) => {
  const { desk, a, b } = await startScene();
  a.write(Array.from({ length: count }, () => message() + BOUNDARY).join(''));
  await b.push(fix(), { id: 'URGENT' });
  await a.push(alert('LAST'));
  const received = (await desk.entries()).filter(({ type }) => type === 'received');
  expect(received.length).toBeGreaterThan(count);
  expect(received.findIndex(({ raw }) => raw.text.includes('URGENT'))).toBeLessThan(50);
});

test('after a heavy message its connection rests for as long as it took, and the other link is served', async () => {
  const { desk, a, b } = await startScene();
  const { record } = Ledger.prototype;
  const heard = [];
  const spy = vi.spyOn(Ledger.prototype, 'record').mockImplementation(function (event) {
    if (event.type === 'received' && event.news) heard.push(event.news.text);
    if (event.news?.text === 'HEAVY') desk.clock.advance(500);
    return record.call(this, event);
  });
  onTestFinished(() => spy.mockRestore());
  await a.push(alert('HEAVY').padEnd(100_000));
  const next = a.push(alert('NEXT'));
  await b.push(alert('OTHER'));
  desk.clock.advance(499);
  await b.push(alert('OTHER'));
  desk.clock.advance(1);
  await next;
  expect(heard).toEqual(['HEAVY', 'OTHER', 'OTHER', 'NEXT']);
});

test('calls on one link are answered while the other sends a byte at a time', async () => {
  const { desk, a, b } = await startScene();
  const bytes = Buffer.from(response(wireline({ position: '18' }), { id: 'SLOW' }) + BOUNDARY);
  for (const [at, byte] of bytes.entries()) {
    if (at % 500 === 1 || at === bytes.length - 1) await b.push(fix());
    expect(a.unread('Ok')).toEqual([]);
    a.write(Buffer.of(byte));
    await new Promise(setImmediate);
  }
  expect((await a.next('Ok')).attribute('inResponseTo')).toBe('SLOW');
  expect(desk.view().calls.at(-1).reports[0].record.customerName).toBe('SAMPLE & FRÈRES');
});
