import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { handlingOf, handlingSchema } from '../../../../../electron/station/centre/missed/handling.ts';
import { MISSED, subjectOf } from '../../../../../electron/station/centre/names.ts';
import { decode, encode } from '../../../../../electron/station/centre/wire.ts';
import { exportJournal } from '../../../../../shared/export/from-journal.ts';
import { exportedHandling, mergeHandlings } from '../../../../../shared/export/handled.ts';
import { periodBetween } from '../../../../../shared/export/period.ts';
import { DAY, HOUR, SECOND } from '../../../../../shared/time.ts';
import { startCentre } from '../../../../support/centre.ts';
import { joinWorkstation, untilJoined } from '../../../../support/joined.ts';
import { ManualClock } from '../../../../support/manual-clock.ts';
import { fix, missed, phase1, wireline } from '../../../../support/messages.ts';
import { startWorkstation } from '../../../../support/workstation.ts';

let centre: Awaited<ReturnType<typeof startCentre>>;
beforeAll(async () => {
  centre = await startCentre();
});
afterAll(() => centre.close());

async function withAli(starting) {
  const desk = await starting;
  desk.ali = await desk.dial();
  return desk;
}

/** The tests share a stream, so each needs callers of its own. */
let callers = 10;
const newCaller = () => ({ number: `90255501${callers++}` });
const missedCall = () => missed(wireline(newCaller()));

const join = (member, options) => withAli(joinWorkstation(centre, member, options));
const pushTo = (desks, call) => Promise.all(desks.map(({ ali }) => ali.push(call)));
const later = (call, by) => ({ ...call, sentAt: new Date(Date.parse(call.sentAt) + by).toISOString() });
const handledAt = (desk) => desk.view().calls.flatMap((call) => call.missed?.handled ?? []);
const notesAt = (desk) => handledAt(desk).map(({ note }) => note);
const hears = (desk, note) => expect.poll(() => notesAt(desk), { timeout: 10_000 }).toContain(note);

function mark(desk, note, call = desk.view().missed[0]) {
  return desk.request({ type: 'mark-handled', call: call.key, note });
}

/** The stream keeps its order, so once this call has cleared, all earlier news has been heard. */
async function settle(from, to) {
  const call = missedCall();
  await pushTo([from, to], call);
  await mark(from, call.sentAt, from.view().missed.at(-1));
  await hears(to, call.sentAt);
}

test('a handled call clears at a position whose clock is days out, and a restart and an export say who did it', async () => {
  const [a, b] = await Promise.all([
    join('desk-17'),
    join('desk-18', { clock: new ManualClock('2026-06-01T00:00:00.000Z') }),
  ]);
  const call = missedCall();
  await a.ali.push(call);
  await b.ali.push({ ...later(call, 900), callId: 'OTHER-ALI' });
  await b.request({ type: 'open', call: b.view().missed[0].key });
  await mark(a, 'Called back');
  await hears(b, 'Called back');
  await b.restart();
  await untilJoined(b);

  const [{ by, at }] = handledAt(a);
  expect(b.view().missed).toEqual([]);
  expect(b.onScreen().missed.handled).toMatchObject({ by, elsewhere: { member: 'desk-17', handledAt: at } });
  const entries = await b.entries();
  expect(entries.filter(({ type }) => type === 'handled-elsewhere')).toHaveLength(1);
  const lines = await Array.fromAsync(
    exportJournal(
      { entries, provenance: () => ({}), onSkipped: expect.unreachable },
      { list: 'handled', format: 'jsonl', language: 'en', period: periodBetween() },
    ),
  );
  expect(JSON.parse(lines.join(''))).toMatchObject({ ...by, handledAt: at, note: 'Called back' });
});

test.each([
  ['a later timestamp', 11 * SECOND],
  ['even the same timestamp', 0],
])('a caller who tries again with the same record and %s stays listed', async (_, apart) => {
  const [a, b, c] = await Promise.all(['desk-17', 'desk-18', 'desk-19'].map((member) => join(member)));
  const call = missedCall();
  await pushTo([a, b, c], call);
  for (const { clock } of [a, b, c]) clock.advance(11 * SECOND);
  await pushTo([a, b, c], later(call, apart));
  const second = b.view().missed[1].key;
  await Promise.all([mark(a, 'First'), mark(c, 'First')]);
  await settle(c, b);
  expect(b.view().missed.map(({ key }) => key)).toEqual([second]);

  // With the first attempt gone from the board, the whole stream is read again.
  b.clock.advance(2 * HOUR);
  await b.restart();
  b.ali = await b.dial();
  await settle(a, b);
  expect(b.view().missed.map(({ key }) => key)).toEqual([second]);
  await mark(a, 'Second');
  await hears(b, 'Second');
});

test('a position that got only the later attempt keeps it, even with the earlier one’s Phase II', async () => {
  const [a, b] = await Promise.all([join('desk-17'), join('desk-18')]);
  const tower = phase1(newCaller());
  const located = missed(fix(tower));
  await a.ali.push(missed(tower));
  await b.ali.push(later(missed(tower), 11 * SECOND));
  await pushTo([a, b], located);
  await mark(a, 'Earlier');
  await settle(a, b);
  expect(b.view().missed.map(({ reports }) => reports.length)).toEqual([2]);
});

test('news that overtakes the push clears the call as it arrives, and its Phase II does not bring it back', async () => {
  const [a, b] = await Promise.all([join('desk-17'), join('desk-18')]);
  const tower = phase1(newCaller());
  await a.ali.push(missed(tower));
  await mark(a, 'Quick');
  await settle(a, b);
  await b.ali.push(missed(tower));
  await b.ali.push(missed(fix(tower)));
  expect(b.view().missed).toEqual([]);
  expect(notesAt(b)).toContain('Quick');
});

test('a call marked while alone, and long gone from the board, reaches a position that was off', async () => {
  const [a, b] = await Promise.all([withAli(startWorkstation()), join('desk-18')]);
  await pushTo([a, b], missedCall());
  a.clock.advance(20 * DAY);
  await b.stop();
  await mark(a, 'While alone');
  a.clock.advance(3 * DAY);
  await a.restart({ psap: centre.psap('desk-17') });
  expect(a.view().calls).toEqual([]);
  b.clock.advance(5 * DAY);
  await b.start();
  await hears(b, 'While alone');
});

test('a person who was a moment slower keeps their note, and the audit counts the call once', async () => {
  const desks = await Promise.all(['desk-17', 'desk-18', 'desk-19'].map((member) => join(member)));
  const [a, b, c] = desks;
  await pushTo(desks, missedCall());
  const [seenAtB] = b.view().missed;
  await mark(a, 'Quicker');
  await hears(b, 'Quicker');
  b.clock.advance(SECOND);
  expect(await mark(b, 'Slower', seenAtB)).toMatchObject({ ok: true });
  await settle(b, c);
  expect(desks.map((desk) => notesAt(desk)[0])).toEqual(['Quicker', 'Slower', 'Quicker']);
  expect(exportedHandling(b.view().calls[0], {})).toMatchObject({ position: '17', note: 'Quicker' });
  const sightings = desks.map((desk, index) => ({ journal: `${index}`, call: desk.view().calls[0] }));
  expect(mergeHandlings(sightings, {})).toMatchObject([
    {
      position: '17',
      note: 'Quicker',
      workstations: '0 1 2',
      otherHandlings: expect.stringMatching(/\(18\) Slower$/),
    },
  ]);
});

test('the centre is told nothing of the caller, nor a note that it would keep past the retention', async () => {
  const [a, b] = await Promise.all([join('desk-17', { retentionDays: 7 }), join('desk-18')]);
  const call = missedCall();
  await pushTo([a, b], call);
  await mark(a, 'Mrs. Example is safe');
  await hears(b, '');
  const { jsm } = await centre.connect('desk-19');
  const { data } = await jsm.streams.getMessage(MISSED, { last_by_subj: subjectOf('missed', 'desk-17') });
  const fields = ['v', 'signs', 'repeat', 'handledAt', 'afterSeconds', 'by', 'note'];
  expect(Object.keys(JSON.parse(Buffer.from(data).toString()))).toEqual(fields);

  const [handled] = a.view().calls;
  const { tick } = handled.missed.handled;
  expect(handlingOf(handled, tick + DAY, 20).note).toBe('Mrs. Example is safe');
  expect(handlingOf(handled, tick + 7 * DAY, 20).note).toBe('');
  expect(handlingOf(handled, tick + 15 * DAY)).toBeUndefined();
});

test('messages that do not fit clear nothing and stop nothing', async () => {
  const [a, b] = await Promise.all([withAli(startWorkstation()), join('desk-18')]);
  await pushTo([a, b], missedCall());
  await mark(a, 'Fits');
  const good = handlingOf(a.view().calls[0], 0);
  const { js } = await centre.connect('desk-19');
  const bad = [{ note: 'x'.repeat(2001) }, { handledAt: 'soon' }, { by: null }, { v: 2, note: 'Newer' }];
  for (const data of ['{', ...bad.map((change) => encode({ ...good, ...change })), encode(good)])
    await js.publish(subjectOf('missed', 'desk-19'), data);
  await hears(b, 'Fits');
});

test('a message of version 1 reads whole', () => {
  const data = readFileSync(new URL('../../../../fixtures/centre-missed-v1/handling.json', import.meta.url));
  expect({ v: 1, ...decode(handlingSchema, data) }).toEqual(JSON.parse(data.toString()));
});
