import { expect, test } from 'vitest';
import { HOUR } from '../../../../shared/time.ts';
import { phase1, wireline } from '../../../support/messages.ts';
import { signIn } from '../../../support/supervisor.ts';
import { startWorkstation } from '../../../support/workstation.ts';

/** One call 30 hours old, and one just now. */
async function twoShifts() {
  const desk = await startWorkstation();
  await (await desk.dial()).push(wireline());
  const old = desk.onScreen();
  desk.clock.advance(5 * HOUR);
  await (await desk.dial()).push(phase1());
  desk.clock.advance(25 * HOUR);
  await (await desk.dial()).push(phase1());
  return { desk, old };
}

async function numbersRead(desk) {
  const numbers = new Set();
  for (let through = desk.view().logHead; through > 0; ) {
    const { value } = await desk.request({ type: 'read-log', after: 0, through });
    for (const row of [...value.calls, ...value.locations]) numbers.add(row.callbackNumber);
    through = value.withheld ? 0 : value.after;
  }
  return [...numbers].sort();
}

test.each(['memory', 'the disk'])('older calls are read from %s for a supervisor alone', async (source) => {
  const { desk, old } = await twoShifts();
  if (source === 'the disk') await desk.restart();
  // Setting the clock back makes nothing younger.
  desk.clock.setWall(old.opened.at);
  expect(await numbersRead(desk)).toEqual(['9025550163']);
  const direct = await desk.request({ type: 'read-log', after: 0, through: old.revision });
  expect(direct.value).toMatchObject({ calls: [], locations: [], withheld: true });
  await signIn(desk);
  expect(await numbersRead(desk)).toEqual(['9025550142', '9025550163']);
  await desk.request({ type: 'sign-out' });
  expect(await numbersRead(desk)).toEqual(['9025550163']);
});

test('a report on an old record, which would give that record back, needs a supervisor', async () => {
  const { desk, old } = await twoShifts();
  const record = { owner: old.key, revision: old.revision, report: old.inForce };
  const command = { type: 'report-discrepancy', ...record, kinds: ['name'], correction: '', note: '' };
  expect((await desk.request(command)).refusal).toBe('signed-out');
  await signIn(desk);
  expect((await desk.request(command)).value.shown.number).toBe('9025550142');
});

test.each([
  { type: 'note-review', act: { kind: 'export', subject: 'all' } },
  { type: 'stay-signed-in' },
  { type: 'read-log', after: 0, through: 1, journal: 'another' },
])('$type is refused without a supervisor', async (command) => {
  const desk = await startWorkstation();
  expect(await desk.request(command)).toEqual({ ok: false, refusal: 'signed-out' });
});
