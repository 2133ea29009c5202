import { expect, test } from 'vitest';
import { presentCall } from '../../../../shared/calls/present.ts';
import { fix, listing, phase1, refusal, wireline } from '../../../support/messages.ts';
import { startScene } from './scene.ts';

function reportOn(owner, more = {}) {
  return {
    type: 'report-discrepancy',
    owner: owner.key,
    revision: owner.revision,
    report: owner.inForce,
    kinds: ['address'],
    correction: '142 MAPLE ST S',
    note: '',
    ...more,
  };
}

const journalled = async (desk) => (await desk.entries()).filter(({ type }) => type === 'discrepancy');

async function logged(desk) {
  return (await desk.request({ type: 'read-log', after: 0, through: desk.view().logHead })).value
    .discrepancies;
}

test('a report is journalled and logged with the record and who made it, and changes no call', async () => {
  const { desk, a } = await startScene();
  await a.push(wireline());
  const call = desk.onScreen();
  const reply = await desk.request(
    reportOn(call, { kinds: ['name', 'address', 'name'], note: ' Côté sud ' }),
  );
  const discrepancy = {
    kinds: ['address', 'name'],
    correction: '142 MAPLE ST S',
    note: 'Côté sud',
    shown: { source: 'call', number: '9025550142', record: { dataProvider: { number: '8005550198' } } },
  };
  expect(reply.value).toMatchObject({ ...discrepancy, by: { position: '17' } });
  expect(await journalled(desk)).toMatchObject([{ discrepancy, by: { position: '17' } }]);
  expect(desk.onScreen()).toBe(call);
  expect(await logged(desk)).toEqual([reply.value]);
  await desk.restart();
  expect(await logged(desk)).toEqual([reply.value]);
});

test('a report holds the record as it was shown, though a fix has come since', async () => {
  const { desk, a } = await startScene();
  const first = phase1();
  await a.push(first);
  const shown = desk.onScreen();
  await a.push(fix(first));
  const { value } = await desk.request(reportOn(shown));
  expect(value.shown.record).toEqual(presentCall(shown).record);
  expect(value.shown.record.phase2).toBeUndefined();
});

test('a call that has left the board is read back from the journal, even after a restart', async () => {
  const { desk, a, wait, written } = await startScene();
  const first = wireline();
  await a.push(first);
  await a.hangUp(first);
  const gone = desk.onScreen();
  await a.push(fix());
  await written();
  wait(3700);
  await desk.restart();
  expect(desk.view().calls.map(({ key }) => key)).not.toContain(gone.key);
  expect((await desk.request(reportOn(gone))).value.shown.record).toEqual(presentCall(gone).record);
});

test('each answer to a lookup can be reported, and "no record" keeps the number that was asked', async () => {
  const { desk, a, b } = await startScene();
  await desk.request({ type: 'look-up', number: '902-555-0142', reason: 'Open line' });
  const request = await a.nextRequest();
  await a.answer(request, refusal('NotFound'));
  await b.answer(request, listing());
  const [lookup] = desk.view().lookups;
  for (const { id } of lookup.reports) await desk.request(reportOn(lookup, { report: id }));
  expect(
    (await logged(desk)).map(({ shown }) => [shown.source, shown.number, shown.record.status.code]),
  ).toEqual([
    ['reverse-ali', '9025550142', 'Ok'],
    ['reverse-ali', '9025550142', 'NotFound'],
  ]);
});

test.each([
  ['no kind', { kinds: [] }, 'no-kind'],
  ['an unknown kind', { kinds: ['colour'] }, 'bad-command'],
  ['too long a note', { note: 'x'.repeat(501) }, 'bad-command'],
  ['a record of its own', { record: { customerName: 'OTHER' } }, 'bad-command'],
  ['an unknown call', { owner: 'unknown' }, 'no-such-record'],
  ['a record that the call never had', { report: 'unknown' }, 'no-such-record'],
  ['a revision from before the call', { revision: 1 }, 'no-such-record'],
  ['a revision beyond the journal', { revision: 10_000 }, 'no-such-record'],
])('a report with %s is refused, and not journalled', async (_, flaw, why) => {
  const { desk, a } = await startScene();
  await a.push(wireline());
  expect((await desk.request(reportOn(desk.onScreen(), flaw))).refusal).toBe(why);
  await desk.stop();
  expect(await journalled(desk)).toEqual([]);
});
