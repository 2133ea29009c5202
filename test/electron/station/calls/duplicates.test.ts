import { expect, test } from 'vitest';
import { fix, missed, nextTime, notFound, phase1, wireline } from '../../../support/messages.ts';
import { startScene } from './scene.ts';

test('a copy is acknowledged and journalled but logged once, whatever its ID and times', async () => {
  const { desk, a, b, log, wait } = await startScene();
  const call = wireline();
  await a.push(call);
  await a.push(call);
  wait(600);
  await b.push(call, { sentAt: nextTime(), retrievedAt: nextTime() });
  expect(desk.view().calls).toHaveLength(1);
  expect(await log()).toEqual([['civic', 'shown']]);
  await desk.stop();
  expect((await desk.entries()).filter(({ news }) => news?.kind === 'record')).toHaveLength(3);
});

test('one message ID on two links can be two calls', async () => {
  const { desk, a, b } = await startScene();
  await a.push(wireline(), { id: '7' });
  await b.push(phase1(), { id: '7' });
  expect(desk.view().calls.map((call) => call.callbackNumber)).toEqual(['9025550142', '9025550163']);
});

test('a copy of an earlier call does not take the screen back', async () => {
  const { desk, a, b } = await startScene();
  const earlier = wireline();
  await a.push(earlier);
  await a.push(phase1());
  await b.push(earlier);
  expect(desk.onScreen().callbackNumber).toBe('9025550163');
});

test('a record that differs in one field is no duplicate', async () => {
  const { a, b, picture, log } = await startScene();
  const call = wireline();
  await a.push(call);
  await b.push(call, { postDirectional: 'S', sentAt: nextTime() });
  expect(picture().site.address.postDirectional).toBe('S');
  expect(await log()).toHaveLength(2);
});

test('a missed call is a duplicate for 10 s, and after that another attempt', async () => {
  const { desk, a, b, wait } = await startScene();
  const call = missed();
  await a.push(call);
  wait(10);
  await b.push(call);
  expect(desk.view().missed).toHaveLength(1);
  wait(1);
  await a.push(call);
  expect(desk.view().missed).toHaveLength(2);
});

test('another answer time is a new call, even under the same CallId', async () => {
  const { desk, a, radii } = await startScene();
  await a.push(fix());
  await a.push(phase1());
  expect(desk.view().calls).toHaveLength(2);
  expect(radii()).toEqual([undefined, undefined]);
});

test.each(['0299', undefined])(
  'number, ESRD, position and answer time outweigh CallId %s',
  async (callId) => {
    const { desk, a, b, radii } = await startScene();
    const call = phase1();
    await a.push(call);
    await b.push(fix(call), { callId, position: '017' });
    expect(desk.view().calls).toHaveLength(1);
    expect(radii()).toEqual([180, undefined]);
  },
);

test('a call ends under either of its CallIds', async () => {
  const { desk, a, b } = await startScene();
  const call = wireline();
  await a.push(call);
  await b.push(call, { callId: '0299' });
  await b.hangUp({ callId: '0299' });
  expect(desk.onScreen().ended.by).toBe('network');
});

test('with no answer time, the same record sent anew after a hang-up is the next call', async () => {
  const { desk, a } = await startScene();
  await a.push(notFound());
  await a.hangUp(notFound());
  await a.push(notFound());
  expect(desk.view().calls.map(({ ended }) => ended?.by)).toEqual(['network', undefined]);
});

test('with no answer time, a late resend is still known by its timestamp', async () => {
  const { desk, a, wait, radii } = await startScene();
  const call = phase1({ answeredAt: undefined });
  await a.push(call);
  await a.push(fix(call));
  wait(20);
  await a.push(call);
  expect(radii()).toEqual([180, undefined]);
  await a.hangUp(call);
  await a.push(call);
  expect(desk.view().calls).toHaveLength(1);
});
