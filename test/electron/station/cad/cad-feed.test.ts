import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { CadFeed, HEARTBEAT_INTERVAL, MAX_READERS } from '../../../../electron/station/cad/cad-feed.ts';
import { IDLE, writeCadLine } from '../../../../electron/station/cad/lines.ts';
import { wireline } from '../../../support/messages.ts';
import { listenerSetting, takePort } from '../../../support/site.ts';
import { startWorkstation } from '../../../support/workstation.ts';
import { dialFeed } from './reading.ts';

async function startFeed({ mode, ...changes } = {}) {
  const cad = await listenerSetting(changes);
  const desk = await startWorkstation({ cad, mode });
  async function join() {
    const reader = await dialFeed(cad);
    expect((await reader.next()).type).toBe('idle');
    return reader;
  }
  const refusals = async () =>
    (await desk.entries()).filter(({ type }) => type === 'connection-refused').map(({ cause }) => cause);
  return { cad, desk, join, refusals };
}

test('a heartbeat counts the ALIs that are up, and a stop leaves no reader or timer', async () => {
  const { desk, join } = await startFeed();
  const reader = await join();
  await desk.dial();
  desk.clock.advance(HEARTBEAT_INTERVAL);
  expect(await reader.next()).toEqual({
    v: 1,
    type: 'heartbeat',
    sentAt: '2026-06-04T19:51:15.000Z',
    linksUp: 1,
  });
  await desk.stop();
  expect([await reader.next(), desk.clock.pending]).toEqual([undefined, 0]);
});

test('an address that is not allowed is told nothing, and is journalled', async () => {
  const { cad, desk, refusals } = await startFeed({ allow: ['192.0.2.0/24'] });
  await (await desk.dial()).push(wireline());
  expect(await (await dialFeed(cad)).next()).toBeUndefined();
  await expect.poll(refusals).toEqual(['not-allowed']);
});

test('one reader too many is refused, until another leaves', async () => {
  const { cad, join, refusals } = await startFeed();
  const [first] = await Promise.all(Array.from({ length: MAX_READERS }, join));
  expect(await (await dialFeed(cad)).next()).toBeUndefined();
  await expect.poll(refusals).toEqual(['too-many']);
  first.socket.destroy();
  await expect.poll(async () => (await (await dialFeed(cad)).next())?.type).toBe('idle');
});

test('a reader that sends anything, or closes its end, is fed all the same', async () => {
  const { desk, join } = await startFeed();
  const [talker, silent] = [await join(), await join()];
  talker.socket.write('{"type":"end"}\n'.repeat(20_000));
  silent.socket.end();
  await (await desk.dial()).push(wireline());
  for (const reader of [talker, silent]) expect((await reader.next()).kind).toBe('civic');
  expect(desk.onScreen().ended).toBeUndefined();
});

test('a reader that stops reading is dropped, and another misses no line', async () => {
  const desk = await startWorkstation();
  const ali = await desk.dial();
  // The longest values make the system's buffers fill in a few hundred lines.
  const long = { customerName: '€'.repeat(2000), streetName: '€'.repeat(2000) };
  for (const number of ['9025550150', '9025550151']) await ali.push(wireline({ number, ...long }));
  const [cad, board, recorded] = [await listenerSetting(), desk.view(), []];
  const feed = new CadFeed(
    cad,
    { clock: desk.clock, record: (event) => recorded.push(event), setAlarm() {} },
    board,
  );
  onTestFinished(() => feed.close());
  await feed.start();
  const stalled = connect(cad.port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => stalled.destroy());
  await once(stalled, 'connect');
  const reader = await dialFeed(cad);
  await reader.next();
  for (let turn = 0; turn < 5000 && recorded.length === 0; turn++) {
    const { key } = board.calls[turn % 2];
    feed.update({ ...board, onScreen: key });
    expect((await reader.next()).owner).toBe(key);
  }
  expect(recorded).toMatchObject([{ type: 'connection-refused', cause: 'not-reading' }]);
  await new Promise((resolve) => stalled.resume().on('close', resolve));
  expect(await reader.news(desk.clock)).toEqual([]);
});

test('a taken port is an alarm, and the feed begins with the call in hand once it is free', async () => {
  const { port, release } = await takePort();
  const { cad, desk } = await startFeed({ port });
  expect(desk.view().alarms).toMatchObject([{ kind: 'cannot-listen', address: `127.0.0.1:${port}` }]);
  await (await desk.dial()).push(wireline());
  await release();
  desk.clock.advance(2000);
  await expect.poll(() => desk.view().alarms).toEqual([]);
  expect((await (await dialFeed(cad)).next()).kind).toBe('civic');
});

test('training never listens, whatever the settings say', async () => {
  const { cad } = await startFeed({ mode: 'training' });
  const [error] = await once(connect(cad.port, '127.0.0.1'), 'error');
  expect(error.code).toBe('ECONNREFUSED');
});

test("no character of a record's text can end a line", () => {
  const customerName = 'A\nB\rC\u0085D\u2028E\u2029É';
  const text = writeCadLine({ ...IDLE, customerName }, 0);
  expect(text).toMatch(/^[^\n\r\u0085\u2028\u2029]*\n$/);
  expect(JSON.parse(text).customerName).toBe(customerName);
});
