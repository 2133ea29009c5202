import { expect, test } from 'vitest';
import { fix, nextTime, phase1, wireline } from '../../../support/messages.ts';
import { startScene } from './scene.ts';

test('neither a late Phase I nor an older fix displaces a fix, and both are logged', async () => {
  const { a, b, radii, log } = await startScene();
  const call = phase1();
  const older = fix(call, { uncertainty: '90' });
  await a.push(fix(call, { uncertainty: '20' }));
  await b.push(call);
  await b.push(older, { sentAt: nextTime() });
  expect(radii()).toEqual([20, undefined]);
  expect((await log()).map(([what]) => what)).toEqual([20, 'tower', 90]);
});

test('a newer pushed fix is shown at once, and the last one joins the trail', async () => {
  const { a, radii, picture } = await startScene();
  const call = phase1();
  await a.push(fix(call));
  await a.push(fix(call, { uncertainty: '20' }));
  expect(radii()).toEqual([20, undefined]);
  expect(picture().trail).toHaveLength(1);
});

test('nothing reopens an ended call, though it keeps a late fix', async () => {
  const { desk, a, b, radii, wait } = await startScene();
  const call = phase1();
  await a.push(call);
  await a.hangUp(call);
  wait(300);
  await b.push(call);
  await b.push(fix(call));
  expect(desk.view().calls).toMatchObject([{ ended: { by: 'network' } }]);
  expect(radii()).toEqual([180, undefined]);
});

test.each([
  ['another caller', { number: '9025550170' }, {}],
  ['the same caller under the same CallId', {}, {}],
  ['the same caller, when only the CallId tells', { callId: '0299' }, { answeredAt: undefined }],
])('a late fix goes to its own call, not to that of %s', async (_, next, late) => {
  const { desk, a, b, radii } = await startScene();
  const earlier = phase1();
  await a.push(earlier);
  const { key } = desk.onScreen();
  await a.push(phase1(next));
  await b.push(fix(earlier), late);
  expect(radii()).toEqual([undefined, undefined]);
  expect(radii(key)).toEqual([180, undefined]);
});

test("the slower ALI's CallTerminated does not end the caller's next call", async () => {
  const { desk, a, b } = await startScene();
  const first = wireline();
  await a.push(first);
  await b.push(first);
  await a.hangUp(first);
  await a.push(wireline());
  await b.hangUp(first);
  expect(desk.view().calls.map(({ ended }) => ended?.by)).toEqual(['network', undefined]);
});

test('a CallTerminated that overtakes its call still ends it', async () => {
  const { desk, a, b } = await startScene();
  const call = wireline();
  await a.hangUp(call);
  await b.push(call);
  expect(desk.onScreen().ended.by).toBe('network');
});

test('an older record does not move a call back to the position that it left', async () => {
  const { desk, a, b } = await startScene();
  const call = phase1({ position: '18' });
  const older = fix(call);
  await a.push(call);
  await a.push(fix(call, { position: '17' }));
  await b.push(older);
  expect(desk.onScreen()).toMatchObject({ position: '17', held: true });
});
