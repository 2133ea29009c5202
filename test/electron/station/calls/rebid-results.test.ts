import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { journalFolder } from '../../../../electron/station/journal/files.ts';
import { fix, locationError, phase1, refusal, wireline } from '../../../support/messages.ts';
import { scratchFolder } from '../../../support/workstation.ts';
import { startReadyCall, startScene } from './scene.ts';

const within = (call, metres) => fix(call, { uncertainty: String(metres) });

test.each([
  ['accept', 25, 'accepted'],
  ['discard', 180, 'discarded'],
])('a result is a preview until %s, and is logged with the decision', async (type, inForce, decision) => {
  const { desk, a, b, call, rebid, act, radii, log } = await startReadyCall();
  const request = await rebid();
  const result = within(call, 25);
  await a.answer(request, result);
  expect(radii()).toEqual([180, 25]);
  const report = desk.onScreen().preview;
  await act(type, { report });
  await b.answer(request, result);
  expect(radii()).toEqual([inForce, undefined]);
  expect((await log()).slice(2)).toEqual([[25, decision]]);
  expect((await act('accept', { report })).refusal).toBe('out-of-date');
});

test('the first answer to a rebid is never a duplicate', async () => {
  const { a, first, rebid, radii, button } = await startReadyCall();
  await a.answer(await rebid(), first);
  expect([radii(), button().kind]).toEqual([[180, 180], 'counting']);
});

test("a call's first fix is shown at once, even when a rebid brings it", async () => {
  const { a, call, rebid, radii } = await startReadyCall(locationError);
  await a.answer(await rebid(), within(call, 25));
  expect(radii()).toEqual([25, undefined]);
});

test('an error is reported and erases nothing', async () => {
  const { a, call, rebid, radii, picture } = await startReadyCall();
  await a.answer(await rebid(), locationError(call));
  expect([radii(), picture().failure.error.code]).toEqual([[180, undefined], '6']);
});

test.each([
  ['RequestDuplicate', () => refusal('RequestDuplicate')],
  ['NotFound', () => refusal('NotFound')],
  ['a refusal with a result code', (call) => locationError(call, { status: 'RequestRefused' })],
])('%s from one ALI does not end the wait for the other', async (_, decline) => {
  const { a, b, call, rebid, radii, button } = await startReadyCall();
  const request = await rebid();
  await a.answer(request, decline(call));
  expect(button().why).toBe('pending');
  await b.answer(request, within(call, 25));
  expect(radii()).toEqual([180, 25]);
});

test('a location that comes with a refusal is logged', async () => {
  const { a, call, rebid, log } = await startReadyCall();
  await a.answer(await rebid(), call, { status: 'RequestRefused' });
  expect((await log()).slice(2)).toEqual([['tower', 'shown']]);
});

test.each([
  [60, (call) => within(call, 60)],
  ['error', locationError],
])("the first fix wins, and the other ALI's differing answer (%s) is discarded", async (logged, other) => {
  const { a, b, call, rebid, radii, picture, log } = await startReadyCall();
  const request = await rebid();
  await a.answer(request, within(call, 25));
  await b.answer(request, other(call));
  expect([radii(), picture().failure]).toEqual([[180, 25], undefined]);
  expect((await log()).at(-1)).toEqual([logged, 'discarded']);
});

test('a newer result supersedes a preview, which stays pending and can no longer be accepted', async () => {
  const { desk, a, call, rebid, act, radii, log, wait } = await startReadyCall();
  await a.answer(await rebid(), within(call, 60));
  const report = desk.onScreen().preview;
  wait(35);
  await a.answer(await rebid(), within(call, 25));
  expect((await act('accept', { report })).refusal).toBe('out-of-date');
  expect(radii()).toEqual([180, 25]);
  expect((await log())[2]).toEqual([60, 'pending']);
});

test("an earlier rebid's late, older result is logged and leaves the newer preview alone", async () => {
  const { a, b, call, rebid, radii, log, wait } = await startReadyCall();
  const slow = await rebid();
  const older = within(call, 60);
  wait(60);
  await a.answer(await rebid(), within(call, 25));
  await b.answer(slow, older);
  expect(radii()).toEqual([180, 25]);
  expect((await log()).at(-1)).toEqual([60, 'pending']);
});

test('a result that comes after the time-out, the hang-up and the next call goes to its own call', async () => {
  const { desk, a, call, rebid, radii, wait } = await startReadyCall();
  const request = await rebid();
  const { key } = desk.onScreen();
  wait(61);
  await a.hangUp(call);
  await a.push(wireline());
  await a.answer(request, within(call, 25));
  expect([radii(), radii(key)]).toEqual([
    [undefined, undefined],
    [180, 25],
  ]);
});

test("an answer about another number is listed, and neither passes for nor hides the caller's", async () => {
  const { desk, a, rebid, radii } = await startReadyCall();
  const number = '9025550170';
  await a.answer(await rebid(), within(phase1({ number }), 25), { number });
  expect(radii()).toEqual([180, undefined]);
  expect(desk.view().calls.at(-1).callbackNumber).toBe(number);
});

test('after a crash or a restart the call returns with its decisions and its preview', async () => {
  const { desk, a, call, rebid, act, radii, wait, written } = await startReadyCall();
  await a.answer(await rebid(), within(call, 60));
  await act('accept', { report: desk.onScreen().preview });
  wait(35);
  await a.answer(await rebid(), within(call, 25));
  await written();
  const dataDir = scratchFolder();
  cpSync(journalFolder(desk.dataDir), journalFolder(dataDir), { recursive: true });
  const crashed = await startScene({ dataDir });
  await desk.restart();
  expect(radii()).toEqual([60, 25]);
  expect(crashed.desk.onScreen().reports).toEqual(desk.onScreen().reports);
  await crashed.act('accept', { report: desk.onScreen().preview });
  expect(crashed.radii()).toEqual([25, undefined]);
});

test('a screen that reloads is given the call and its preview at once', async () => {
  const { desk, a, call, rebid } = await startReadyCall();
  await a.answer(await rebid(), within(call, 25));
  const events = [];
  desk.station.subscribe((event) => events.push(event))();
  expect(events).toMatchObject([{ type: 'snapshot', view: { calls: [desk.onScreen()] } }]);
});
