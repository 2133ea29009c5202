import { expect, test } from 'vitest';
import { alert, fix, missed, phase1, wireline } from '../../../support/messages.ts';
import { startScene } from './scene.ts';

test('a new call takes the screen with nothing of the last, which stays one click away', async () => {
  const { desk, a, picture, radii } = await startScene();
  await a.push(fix());
  const { key } = desk.onScreen();
  await a.push(wireline());
  expect(picture()).toMatchObject({ current: undefined, trail: [], site: { kind: 'civic' } });
  expect(picture().record.esrd).toBeUndefined();
  await desk.request({ type: 'open', call: key });
  expect(radii()).toEqual([180, undefined]);
});

test.each([
  [{}, '017', true],
  [{ position: '0017' }, '17', true],
  [{}, '170', false],
  [{}, undefined, true],
  [{ alsoShow: ['99'] }, '099', true],
  [{ alsoShow: ['99'] }, '9', false],
  [{ position: '*' }, '4', true],
])('with settings %j, a call for position %s is logged, and on screen: %s', async (seat, position, shown) => {
  const { desk, a, log } = await startScene(seat);
  await a.push(wireline({ position }));
  expect(desk.onScreen() !== undefined).toBe(shown);
  expect(desk.view().calls).toHaveLength(1);
  expect(await log()).toHaveLength(1);
});

test("Take call brings another position's call to the screen, and later records leave it held", async () => {
  const { desk, a } = await startScene();
  const call = phase1({ position: '18' });
  await a.push(call);
  await desk.request({ type: 'take', call: desk.view().calls[0].key });
  await a.push(fix(call));
  expect(desk.onScreen()).toMatchObject({ position: '18', held: true });
});

test('a missed call never takes the screen, and is listed with its wait until it is handled', async () => {
  const { desk, a, wait } = await startScene({ position: '*' });
  await a.push(missed());
  await a.hangUp(missed());
  wait(5 * 3600);
  await desk.restart();
  expect(desk.onScreen()).toBeUndefined();
  expect(desk.view().missed).toMatchObject([{ missed: { waitedSeconds: 23 } }]);
  await desk.request({ type: 'mark-handled', call: desk.view().missed[0].key, note: ' Called back ' });
  expect(desk.view().missed).toEqual([]);
  expect(desk.view().calls[0].missed.handled.note).toBe('Called back');
});

test('the fix that follows a missed wireless call joins it', async () => {
  const { desk, a, radii } = await startScene();
  const call = missed(phase1());
  await a.push(call);
  await a.push(fix(call));
  expect(desk.view().missed.map(({ key }) => radii(key))).toEqual([[180, undefined]]);
});

test('the call-taker can end a call whose CallTerminated never came, once', async () => {
  const { desk, a, act } = await startScene();
  await a.push(wireline());
  await act('end');
  expect(desk.onScreen().ended.by).toBe('call-taker');
  expect(await act('end')).toEqual({ ok: false, refusal: 'out-of-date' });
});

test('a live call turns stale when the last link drops, and stays so until there is news of it', async () => {
  const { desk, a, b } = await startScene();
  const call = phase1();
  await a.push(call);
  await a.close();
  await expect.poll(() => desk.view().links[0].state).toBe('down');
  expect(desk.onScreen().stale).toBe(false);
  await b.close();
  await expect.poll(() => desk.onScreen().stale).toBe(true);
  const again = await desk.dial();
  expect(desk.onScreen().stale).toBe(true);
  await again.push(fix(call));
  expect(desk.onScreen().stale).toBe(false);
});

test('an alert from both ALIs shows once, until it is dismissed', async () => {
  const { desk, a, b } = await startScene();
  await a.push(alert('Tandem outage'));
  await b.push(alert('Tandem outage'));
  await desk.restart();
  expect(desk.view().notices).toMatchObject([{ kind: 'alert', text: 'Tandem outage' }]);
  await desk.request({ type: 'dismiss', notice: desk.view().notices[0].id });
  expect(desk.view().notices).toEqual([]);
});
