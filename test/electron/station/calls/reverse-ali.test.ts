import { expect, test } from 'vitest';
import { listing, receipt, refusal, wireline } from '../../../support/messages.ts';
import { startWorkstation } from '../../../support/workstation.ts';
import { startScene } from './scene.ts';

const REASON = 'Open line, sounds of a fall';

async function startLookup(number = '902-555-0142') {
  const scene = await startScene();
  await scene.a.push(wireline());
  await scene.desk.request({ type: 'look-up', number, reason: REASON });
  const logged = async () =>
    (await scene.desk.request({ type: 'read-log', after: 0, through: scene.desk.view().logHead })).value;
  const lookup = () => scene.desk.view().lookups[0];
  return { ...scene, request: await scene.a.nextRequest(), lookup, logged };
}

test.each(['+1 (902) 555-0142', ' 902.555.0142 ext. 12', 'tel:902\u2011555\u20110142'])(
  '%j is asked as a Manual query of ten digits, from our position',
  async (typed) => {
    const { request } = await startLookup(typed);
    expect(request.text('QueryType')).toMatch(/manual$/i);
    expect(['FirstPart', 'SecondPart', 'CallTakerPosition'].map(request.text)).toEqual([
      '9025550142',
      undefined,
      '17',
    ]);
  },
);

test.each([
  ['555-0142', REASON, 'bad-number'],
  ['9O2-555-0142', REASON, 'bad-number'],
  ['902-555-0142', ' \n', 'no-reason'],
  ['902-555-0142', REASON, 'no-link'],
])('a lookup of %j for %j is refused as %s', async (number, reason, why) => {
  const desk = await startWorkstation();
  expect((await desk.request({ type: 'look-up', number, reason })).refusal).toBe(why);
});

test('the result is logged once with who, when and why, touches no call and cannot be rebid', async () => {
  const { desk, a, b, request, lookup, logged } = await startLookup();
  const { calls, onScreen } = desk.view();
  await a.answer(request, receipt());
  expect(lookup().query.state).toBe('waiting');
  const record = wireline({ houseNumber: '9' });
  for (const ali of [a, b]) await ali.answer(request, record);
  expect(desk.view()).toMatchObject({ calls, onScreen });
  const { lookups, locations } = await logged();
  expect(lookups).toMatchObject([
    { reason: REASON, query: { by: { position: '17' }, asked: { at: '2026-06-04T19:51:10.000Z' } } },
  ]);
  expect(locations.map(({ source }) => source)).toEqual(['push', 'reverse-ali']);
  expect((await desk.request({ type: 'rebid', call: lookup().key })).refusal).toBe('no-call');
});

test('NotFound is the answer "no record", not a refusal, and is logged', async () => {
  const { desk, a, b, request, lookup, logged } = await startLookup();
  const noRecord = { query: { state: 'answered' }, reports: [{ record: { status: { code: 'NotFound' } } }] };
  await a.answer(request, refusal('NotFound'));
  expect(lookup()).toMatchObject(noRecord);
  await b.answer(request, refusal('NotFound', { statusMessage: 'NO ADDRESS' }));
  await desk.restart();
  expect((await logged()).lookups).toMatchObject([noRecord]);
  expect(desk.view().calls).toHaveLength(1);
});

test('a record from one ALI comes before "no record" from the other', async () => {
  const { a, b, request, lookup } = await startLookup();
  await a.answer(request, refusal('NotFound'));
  await b.answer(request, listing());
  expect(lookup().reports.map(({ record }) => record.status.code)).toEqual(['Ok', 'NotFound']);
});

test('a lookup fails at 60 s, and a late answer is still shown', async () => {
  const { a, request, lookup, wait } = await startLookup();
  wait(60);
  expect(lookup().query.state).toBe('unanswered');
  await a.answer(request, listing());
  expect(lookup()).toMatchObject({ query: { state: 'answered' }, reports: [{ decision: 'shown' }] });
});
