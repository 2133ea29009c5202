import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../support/build.ts';
import {
  fix,
  listing,
  locationError,
  missed,
  notFound,
  phase1,
  wireline,
} from '../../../support/messages.ts';
import { LINES, phoneSystem } from '../../../support/phone-system.ts';
import { listenerSetting } from '../../../support/site.ts';
import { startScene } from '../calls/scene.ts';
import { dialFeed } from './reading.ts';

/** `told` gives what is new as `type kind`, with a fix's uncertainty for its kind. */
async function startFed(settings) {
  const cad = await listenerSetting();
  const scene = await startScene({ cad, ...settings });
  const reader = await dialFeed(cad);
  const idle = await reader.next();
  const news = () => reader.news(scene.desk.clock);
  const told = async () => (await news()).map((line) => `${line.type} ${line.uncertainty ?? line.kind}`);
  const state = async () => (await dialFeed(cad)).next();
  async function rebid(answer) {
    for (let beat = 0; beat < 7; beat++) expect(await news()).toEqual([]);
    await scene.act('rebid');
    await scene.a.answer(await scene.a.nextRequest(), answer);
    return { report: scene.desk.onScreen().preview };
  }
  return { ...scene, reader, idle, news, told, state, rebid };
}

test('a call is sent as the export has it: tower, fix and end, once each though both ALIs push', async () => {
  const { desk, a, b, news, written } = await startFed();
  const call = phase1();
  for (const record of [call, fix(call)]) for (const ali of [a, b]) await ali.push(record);
  for (const ali of [a, b]) await ali.hangUp(call);
  await written();
  const [tower, found] = (await desk.locations()).map(({ revision, ...row }) => row);
  const head = { v: 1, sentAt: '2026-06-04T19:51:10.000Z', simulated: false };
  expect(await news()).toEqual([
    { ...head, type: 'location', ...tower, kind: 'tower', latitude: null },
    { ...head, type: 'location', ...found, latitude: 46.23456 },
    { ...head, type: 'ended', ...found },
  ]);
});

test('a rebid is sent only once it is accepted, and an error erases nothing', async () => {
  const { a, act, told, rebid, state } = await startFed();
  const call = phase1();
  await a.push(fix(call));
  expect(await told()).toEqual(['location 180']);
  await act('discard', await rebid(fix(call, { uncertainty: '60' })));
  await rebid(locationError(call));
  const preview = await rebid(fix(call, { uncertainty: '25' }));
  expect(await told()).toEqual([]);
  expect((await state()).uncertainty).toBe(180);
  await act('accept', preview);
  expect(await told()).toEqual(['location 25']);
  expect((await state()).decision).toBe('accepted');
});

test("a lookup, a missed call and another position's call send nothing, even opened, until Take call", async () => {
  const { desk, a, told, state } = await startFed();
  await a.push(fix());
  expect(await told()).toEqual(['location 180']);
  await desk.request({ type: 'look-up', number: '9025550142', reason: 'Open line' });
  await a.answer(await a.nextRequest(), listing());
  await a.push(missed(wireline({ number: '9025550150' })));
  await a.push(wireline({ number: '9025550151', position: '18' }));
  const [ours, theirs] = desk.view().calls;
  for (const { key } of [desk.view().missed[0], ours, theirs]) {
    expect(await desk.request({ type: 'open', call: key })).toMatchObject({ ok: true });
    expect(await told()).toEqual([]);
  }
  expect((await state()).owner).toBe(ours.key);
  await desk.request({ type: 'take', call: theirs.key });
  expect(await told()).toEqual(['location civic']);
});

test("a new call with no location overwrites every key of the last caller's", async () => {
  const { a, news, state, idle } = await startFed();
  await a.push(fix());
  await a.push(notFound());
  const [last, line] = await news();
  expect(line).toMatchObject({
    type: 'no-location',
    callbackNumber: '9025550177',
    kind: null,
    latitude: null,
  });
  for (const each of [line, idle]) expect(Object.keys(each).sort()).toEqual(Object.keys(last).sort());
  expect((await state()).type).toBe('no-location');
});

test("an earlier call's fix waits until the call-taker goes back to it", async () => {
  const { desk, a, told } = await startFed();
  const [first, second] = [phase1(), wireline()];
  for (const record of [first, second, fix(first)]) await a.push(record);
  expect(await told()).toEqual(['location tower', 'location civic']);
  await desk.request({ type: 'open', call: desk.view().calls[0].key });
  await a.hangUp(second);
  expect(await told()).toEqual(['location 180']);
});

test('a fix that follows the end is sent as ended, and a new reader is told of no caller', async () => {
  const { a, told, state } = await startFed();
  const call = phase1();
  await a.push(call);
  await a.hangUp(call);
  await a.push(fix(call));
  expect(await told()).toEqual(['location tower', 'ended tower', 'ended 180']);
  expect(await state()).toMatchObject({ type: 'idle', callbackNumber: null, latitude: null });
});

test("a call that arrives already over still replaces the last caller's location", async () => {
  const { a, b, told } = await startFed();
  await a.push(fix());
  const call = wireline();
  await b.hangUp(call);
  await a.push(call);
  expect(await told()).toEqual(['location 180', 'location civic', 'ended civic']);
});

test('a call that moves away is given up, until it is taken back', async () => {
  const { a, act, news, told, state } = await startFed();
  const call = phase1();
  await a.push(call);
  await a.push(fix(call, { position: '18' }));
  expect((await news()).at(-1)).toMatchObject({ type: 'moved', position: '18', kind: 'tower' });
  expect((await state()).type).toBe('idle');
  await act('take');
  expect(await told()).toEqual(['location 180']);
});

test('behind a PBX the feed follows the phone system, and an unassigned record waits for Take call', async () => {
  const phone = await phoneSystem();
  const { desk, a, act, told } = await startFed({ telephony: phone.telephony, lines: LINES });
  await phone.announce({ line: 'L21' });
  await a.push(fix(phase1({ position: '21' })));
  await phone.move('18');
  expect(await told()).toEqual(['no-location null', 'location 180', 'moved 180']);
  await a.push(wireline({ position: '22' }));
  expect([await told(), await told()]).toEqual([[], []]);
  expect(desk.onScreen().unclaimed.kind).toBe('unassigned');
  await act('take');
  expect(await told()).toEqual(['location civic']);
});

test('after a restart the live call stands, whatever is on screen', async () => {
  const { desk, a, state } = await startFed();
  await a.push(fix());
  await a.push(missed());
  await desk.request({ type: 'open', call: desk.view().missed[0].key });
  await desk.restart();
  expect(await state()).toMatchObject({ type: 'location', uncertainty: 180 });
});

test('each type of line keeps every key of the version 1 sample', async () => {
  const { desk, a, reader, idle, news } = await startFed();
  const [call, unknown] = [phase1(), notFound()];
  for (const record of [call, fix(call, { position: '18' }), unknown]) await a.push(record);
  await a.hangUp(unknown);
  const lines = [idle, ...(await news())];
  desk.clock.advance(5000);
  lines.push(await reader.next());
  const sample = readFileSync(join(ROOT, 'test/fixtures/cad-v1/feed.ndjson'), 'utf8').trim().split('\n');
  expect(lines).toHaveLength(sample.length);
  for (const [index, text] of sample.entries()) {
    const { v, type, ...rest } = JSON.parse(text);
    expect(lines[index]).toMatchObject({ v, type });
    expect(Object.keys(lines[index])).toEqual(expect.arrayContaining(Object.keys(rest)));
  }
});
