import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Checkpoints } from '../../../../electron/station/journal/checkpoints.ts';
import { journalFolder } from '../../../../electron/station/journal/files.ts';
import { LIMITS, traceHistory } from '../../../../electron/station/review/read-history.ts';
import { EMPTY_BOARD } from '../../../../shared/calls/board.ts';
import { findCall } from '../../../../shared/calls/call.ts';
import { rebidAvailability } from '../../../../shared/calls/rebid.ts';
import { stepsOf } from '../../../../shared/review/history.ts';
import { mainWitness, mergeHistories, stillAt } from '../../../../shared/review/timeline.ts';
import { fix, listing, phase1, refusal, wireline } from '../../../support/messages.ts';
import { historyOf, SUPERVISOR, SUPERVISORS, signIn } from '../../../support/supervisor.ts';
import { startWorkstation } from '../../../support/workstation.ts';
import { startDays } from '../retention/days.ts';

const kinds = (steps) => steps.flatMap(({ happening }) => happening?.action?.kind ?? happening?.kind ?? []);
const refOf = (workstation, key) => ({ journal: workstation.view().workstation, key });

/** A call on two links with a discarded rebid, and what the live station showed after each thing that happened. */
async function eventfulCall() {
  const workstation = await startWorkstation({ supervisors: SUPERVISORS });
  const [a, b, call] = [await workstation.dial(), await workstation.dial(), phase1()];
  await a.push(call);
  const { key } = workstation.onScreen();
  const located = fix(call);
  const live = [];
  for (const happen of [
    () => b.push(call),
    () => a.push(located),
    () => b.push(located),
    () => workstation.clock.advance(20_000),
    () => Promise.all([a.heartbeat(), b.heartbeat()]),
    () => workstation.clock.advance(15_000),
    () => workstation.request({ type: 'rebid', call: key }),
    async () => b.answer(await b.nextRequest(), refusal('RequestDuplicate')),
    async () => a.answer(await a.nextRequest(), fix(call, { latitude: '46.23700' })),
    () => workstation.request({ type: 'discard', call: key, report: workstation.onScreen().preview }),
    () => a.push(wireline({ number: '9025550188' })),
    () => a.hangUp(call),
    () => b.hangUp(call),
  ]) {
    await happen();
    const view = workstation.view();
    const subject = findCall(view, key);
    const scene = { subject, onScreen: view.onScreen === key, rebid: rebidAvailability(view, subject) };
    live.push({ seq: view.logHead, scene });
  }
  return { workstation, key, live };
}

test('each step is as the live station showed it, with every message of the call and none of another', async () => {
  const { workstation, key, live } = await eventfulCall();
  const history = await historyOf(workstation, key);
  const steps = stepsOf(JSON.parse(JSON.stringify(history)));
  for (const { seq, scene } of live) expect(steps.findLast((step) => step.seq <= seq).scene).toEqual(scene);
  expect(
    kinds(steps)
      .filter((kind) => !kind.startsWith('ok-'))
      .join(' '),
  ).toBe('record copy record copy rebid request request refusal record discard call-ended call-ended');
  expect(kinds(steps).filter((kind) => kind === 'ok-sent')).toHaveLength(8);
  expect(kinds(steps).filter((kind) => kind === 'ok-received')).toHaveLength(2);
  expect(steps.flatMap(({ effects }) => effects)).toEqual(['on-screen', 'rebid-ready', 'off-screen']);
  expect(JSON.stringify(history)).not.toContain('9025550188');
  expect(history).toMatchObject({ mode: 'live', cut: false, breaks: 0 });

  const entries = await workstation.entries();
  for (const { seq, hash, raw } of steps)
    expect(entries[seq - 1]).toMatchObject(raw ? { hash, raw: { text: raw.text } } : { hash });
  expect(entries.at(-1)).toMatchObject({ type: 'review', by: SUPERVISOR, act: { kind: 'view' } });
});

test('a history needs a supervisor, and a call that the journal holds', async () => {
  const { workstation, key } = await eventfulCall();
  const ask = (change) =>
    workstation.request({ type: 'read-history', ...refOf(workstation, key), ...change });
  expect(await ask()).toEqual({ ok: false, refusal: 'signed-out' });
  await signIn(workstation);
  for (const change of [{ key: 'none' }, { key: 'none#3' }, { journal: 'elsewhere' }])
    expect(await ask(change)).toEqual({ ok: false, refusal: 'no-history' });
});

test('limits and damage are owned up to', async () => {
  const { workstation, key } = await eventfulCall();
  await workstation.stop();
  const trace = (limits) =>
    traceHistory(
      journalFolder(workstation.dataDir),
      { seq: 0, board: EMPTY_BOARD },
      { journal: 'j', key },
      { ...LIMITS, ...limits },
    );
  for (const limit of [{ steps: 3 }, { entries: 3 }, { scenes: 10 }])
    expect((await trace(limit)).cut).toBe(true);
  const clipped = await trace({ messages: 100 });
  expect(clipped.steps.map(({ raw }) => raw?.text ?? '').join('')).toHaveLength(100);
  expect(kinds(clipped.steps)).toContain('discard');

  const [file] = workstation.journalFiles();
  writeFileSync(file, readFileSync(file, 'utf8').replace('"kind":"discard"', '"kind":"accept"'));
  const damaged = await trace();
  expect(damaged.breaks).toBe(1);
  expect(kinds(damaged.steps)).not.toContain('accept');
});

test('a lookup has its reason, its request and its answer', async () => {
  const workstation = await startWorkstation({ supervisors: SUPERVISORS });
  const ali = await workstation.dial();
  await workstation.request({ type: 'look-up', number: '9025550142', reason: 'Line cut off' });
  await ali.answer(await ali.nextRequest(), listing());
  const steps = stepsOf(await historyOf(workstation, workstation.view().lookups[0].key));
  expect(kinds(steps)).toEqual(['look-up', 'request', 'ok-received', 'record', 'ok-sent']);
  expect(steps.at(-1).scene.subject).toEqual(workstation.view().lookups[0]);
});

test('two workstations make one timeline, and each keeps its own screen', async () => {
  const call = phase1();
  const histories = [];
  for (const position of ['18', '17']) {
    const workstation = await startWorkstation({ supervisors: SUPERVISORS, position });
    await (await workstation.dial()).push(call);
    const [{ key }] = workstation.view().calls;
    if (position === '17') await workstation.request({ type: 'end', call: key });
    histories.push(await historyOf(workstation, key));
  }
  const timeline = mergeHistories(histories);
  expect(mainWitness(timeline)).toBe(1);
  expect(stillAt(timeline, 0, 1)).toBeUndefined();
  const [other, own] = [0, 1].map((witness) => stillAt(timeline, timeline.length - 1, witness).scene);
  expect(other).toMatchObject({ onScreen: false, subject: { held: false } });
  expect(own).toMatchObject({ onScreen: true, subject: { ended: { by: 'call-taker' } } });
});

test('a history folded from a checkpoint equals one folded from the start', async () => {
  const workstation = await startWorkstation({ supervisors: SUPERVISORS });
  await (await workstation.dial()).push(wireline({ number: '9025550188' }));
  await workstation.restart();
  const [ali, call] = [await workstation.dial(), phase1()];
  await ali.push(call);
  const { key, opened } = workstation.onScreen();
  await ali.push(fix(call));
  const history = await historyOf(workstation, key);
  const start = await new Checkpoints(workstation.dataDir).startFor(history.steps[0].seq - 1);
  expect(start.board.calls).toHaveLength(1);
  const folder = journalFolder(workstation.dataDir);
  const whole = await traceHistory(folder, { seq: 0, board: EMPTY_BOARD }, refOf(workstation, key));
  expect(history.steps[0].at).toBe(opened.at);
  expect(history.steps).toEqual(whole.steps);
});

test('days pruned around a held call are not missing entries, and a day that was deleted is', async () => {
  const { desk, call, hold, pass, onDisk, supervise } = await startDays({ retentionDays: 2 });
  await pass(1);
  const ref = await call('KEPT');
  await hold(ref);
  await pass(5);
  expect(onDisk()).toEqual(['06-05', '06-08', '06-09', '06-10']);
  const read = async () => (await supervise({ type: 'read-history', ...ref })).value;
  expect(await read()).toMatchObject({ mode: 'live', breaks: 0 });
  rmSync(desk.journalFiles()[1]);
  expect((await read()).breaks).toBe(1);
});

test('a call whose CallTerminated overtook it says so at its first step', async () => {
  const workstation = await startWorkstation({ supervisors: SUPERVISORS });
  const [a, b, call] = [await workstation.dial(), await workstation.dial(), phase1()];
  await b.hangUp(call);
  await a.push(call);
  const [first] = stepsOf(await historyOf(workstation, workstation.view().calls[0].key));
  expect(first.effects).toContain('ended-early');
});
