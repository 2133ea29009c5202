import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { startTraining } from '../../../electron/simulator/training.ts';
import { whyNoCallback } from '../../../shared/ali/telephone.ts';
import { findCall, isLive } from '../../../shared/calls/call.ts';
import { presentCall } from '../../../shared/calls/present.ts';
import { ManualClock } from '../../support/manual-clock.ts';

let dataDir = '';
let clock = null;
let training = null;

async function start() {
  training = await startTraining({ dataDir, clock, release: 'test', language: 'fr' });
}

beforeEach(() => {
  dataDir = mkdtempSync(join(tmpdir(), 'ali-training-'));
  clock = new ManualClock();
  return start();
});

afterEach(async () => {
  await training.close();
  rmSync(dataDir, { recursive: true });
});

function view() {
  const events = [];
  const unsubscribe = training.subscribe((event) => events.push(event));
  unsubscribe();
  return events[0].view;
}

const until = (read) => expect.poll(read, { interval: 5 });
const picture = (key = view().onScreen) => key && presentCall(findCall(view(), key));
const liveKeys = () =>
  view()
    .calls.filter(isLive)
    .map(({ key }) => key);

/** Starts a call, and resolves with its key once both ALIs have delivered it. */
async function call(kind) {
  const keys = () => [...view().calls, ...view().missed].map(({ key }) => key);
  const before = keys();
  const added = () => keys().find((key) => !before.includes(key));
  expect(await training.request({ type: 'training-call', kind })).toEqual({ ok: true });
  await until(() => findCall(view(), added())?.seenOn).toHaveLength(2);
  return added();
}

/** Waits out the timer, rebids, and resolves with the call once the result is in. */
async function rebid(key) {
  clock.advance(35_000);
  await until(() => training.request({ type: 'rebid', call: key })).toEqual({ ok: true });
  await until(() => {
    clock.advance(250);
    return picture(key).lastRebid.state;
  }).toBe('answered');
  return picture(key);
}

test('training has two ALIs and a folder of its own', async () => {
  await until(() => view().links.flatMap(({ reach, state }) => (reach ? [] : state))).toEqual(['up', 'up']);
  expect(view()).toMatchObject({ mode: 'training', language: 'fr', seat: { position: '1' } });
  expect(readdirSync(dataDir)).toEqual(['training']);
});

test('a first call shows its tower, then a wide fix, and a rebid narrows it', async () => {
  clock.advance(2000);
  await until(() => picture()?.site.kind).toBe('tower');
  expect(picture().current).toBeUndefined();
  clock.advance(4000);
  await until(() => picture().current?.fix.shape.radius).toBe(420);
  const { call, preview, flaws } = await rebid(view().onScreen);
  expect(flaws).toEqual([]);
  expect(await training.request({ type: 'accept', call: call.key, report: preview.report.id })).toEqual({
    ok: true,
  });
  expect(picture().current.fix.shape.radius).toBe(130);
  expect(view().calls).toHaveLength(1);
});

test.each([
  [
    'wireline',
    { site: { kind: 'civic', address: { streetName: 'REHEARSAL' } }, record: { service: 'wireline' } },
  ],
  ['wireless', { current: { fix: { confidence: 90 } } }],
  ['phase-1-only', { site: { kind: 'tower' }, current: undefined, failure: undefined }],
  ['phase-2-error', { site: { kind: 'tower' }, failure: { error: { code: '6' } } }],
  ['missed', { call: { missed: { waitedSeconds: 14 } } }],
  ['transferred', { record: { transfer: { conferenceSeconds: 48 } }, current: { fix: { confidence: 90 } } }],
  ['not-found', { record: { status: { code: 'NotFound' }, callbackNumber: '9025550177' } }],
  ['other-position', { call: { position: '2', held: false } }],
])('the trainee can start a call of kind %s', async (kind, expected) => {
  const key = await call(kind);
  clock.advance(5000);
  await until(() => picture(key)).toMatchObject({ ...expected, flaws: [] });
});

test.each(['ani-failure', 'anonymous'])('an %s call cannot be called back', async (kind) => {
  expect(whyNoCallback(picture(await call(kind)).record)).toBe(kind);
});

test('a rebid after a Phase II error finds the caller', async () => {
  const key = await call('phase-2-error');
  clock.advance(4000);
  await until(() => picture(key).failure).toBeDefined();
  const { current, preview } = await rebid(key);
  expect((preview ?? current).fix.shape.kind).toBe('circle');
});

test('a new call ends the last one at its own position, and a missed call ends none', async () => {
  const first = await call('wireline');
  const colleagues = await call('other-position');
  await call('missed');
  expect(liveKeys()).toEqual([first, colleagues]);
  const second = await call('anonymous');
  expect(liveKeys()).toEqual([colleagues, second]);
});

test("a call that the trainee has taken outlasts the colleague's next one", async () => {
  const taken = await call('other-position');
  await training.request({ type: 'take', call: taken });
  const next = await call('other-position');
  expect(liveKeys()).toEqual([taken, next]);
});

test('a caller can be made to hang up, once', async () => {
  const key = await call('not-found');
  const hangUp = () => training.request({ type: 'training-hang-up', call: key });
  expect(await hangUp()).toEqual({ ok: true });
  await until(() => picture(key).call.ended?.by).toBe('network');
  expect(await hangUp()).toEqual({ ok: false, refusal: 'out-of-date' });
});

test.each([
  ['902-555-0144', { reports: [{ record: { customerName: 'ÉCOLE FICTIVE' } }] }],
  ['902-555-0100', { query: { state: 'answered' }, reports: [{ record: { status: { code: 'NotFound' } } }] }],
])('Reverse ALI answers for %s', async (number, lookup) => {
  await training.request({ type: 'look-up', number, reason: 'Practice' });
  await until(() => view().lookups).toMatchObject([lookup]);
});

test.each([[{ type: 'training-call', kind: 'pigeon' }], [{ type: 'training-hang-up' }], [null]])(
  'the command %j is refused',
  async (command) => {
    expect(await training.request(command)).toEqual({ ok: false, refusal: 'bad-command' });
  },
);

test('a call from before a restart can still be rebid and hung up', async () => {
  const key = await call('transferred');
  await training.close();
  await start();
  clock.advance(2000);
  await until(liveKeys).toHaveLength(2);
  const { current, preview } = await rebid(key);
  expect(preview.fix.shape.radius).toBeLessThan(current.fix.shape.radius);
  expect(preview.fix.shape.centre.latitude).toBeCloseTo(current.fix.shape.centre.latitude, 2);
  await training.request({ type: 'training-hang-up', call: key });
  await until(liveKeys).toEqual([view().onScreen]);
});

test('closing in the middle of a call leaves no timer or socket', async () => {
  await call('wireless');
  await training.close();
  expect(clock.pending).toBe(0);
  await until(() => process.getActiveResourcesInfo().filter((name) => name.startsWith('TCP'))).toEqual([]);
  expect(await training.request({ type: 'training-call', kind: 'wireline' })).toEqual({
    ok: false,
    refusal: 'unavailable',
  });
});
