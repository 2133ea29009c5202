import { createHook } from 'node:async_hooks';
import { expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../../../shared/time.ts';
import { wireline } from '../../../support/messages.ts';
import { PASSWORD, SUPERVISOR, SUPERVISORS, signIn } from '../../../support/supervisor.ts';
import { startWorkstation } from '../../../support/workstation.ts';

const SIGN_IN = { type: 'sign-in', name: SUPERVISOR, password: PASSWORD };
const SEARCH = { type: 'note-review', act: { kind: 'search', subject: '555-01' } };

const attempt = async (desk, more) => (await desk.request({ ...SIGN_IN, ...more })).refusal ?? 'in';

async function journalled(desk) {
  await desk.stop();
  const entries = (await desk.entries()).filter(({ type }) => type === 'review');
  return entries.map(({ by, act }) => [by, ...Object.values(act)]);
}

test('a visit is journalled under the name in the settings, however it and the password were typed', async () => {
  const desk = await startWorkstation();
  await (await desk.dial()).push(wireline());
  const call = desk.onScreen();
  expect(await attempt(desk, { name: ' NIGHT  supervisor', password: PASSWORD.normalize('NFD') })).toBe('in');
  await desk.request(SEARCH);
  await desk.request({ type: 'sign-out' });
  expect(desk.onScreen()).toBe(call);
  expect(await journalled(desk)).toEqual([
    [SUPERVISOR, 'sign-in'],
    [SUPERVISOR, 'search', '555-01'],
    [SUPERVISOR, 'sign-out', 'asked'],
  ]);
});

test('no password reaches the journal, even one typed as the name', async () => {
  const desk = await startWorkstation();
  expect(await attempt(desk, { name: PASSWORD })).toBe('wrong-password');
  expect(await attempt(desk, { password: `${PASSWORD}!` })).toBe('wrong-password');
  expect(await journalled(desk)).toEqual([
    ['', 'sign-in-failed'],
    [SUPERVISOR, 'sign-in-failed'],
  ]);
  expect(desk.journalText()).not.toContain('mot de passe');
});

test.each([SUPERVISOR, 'Nobody'])(
  'failures as %s make each later try wait longer, up to a minute',
  async (name) => {
    const desk = await startWorkstation();
    for (const wait of [0, 0, 5, 10, 20, 40, 60]) {
      expect(await attempt(desk, { name, password: 'wrong' })).toBe('wrong-password');
      if (wait === 0) continue;
      desk.clock.advance(wait * SECOND - 1);
      expect(await attempt(desk)).toBe('too-many-tries');
      desk.clock.advance(1);
    }
    expect(await attempt(desk)).toBe('in');
  },
);

test('passwords are checked one at a time, and never in the pool that flushes the journal', async () => {
  const desk = await startWorkstation();
  const started = new Set();
  const hook = createHook({ init: (_id, type) => started.add(type) }).enable();
  const replies = await Promise.all([attempt(desk), attempt(desk)]).finally(() => hook.disable());
  expect(replies).toEqual(['in', 'too-many-tries']);
  expect(started).toContain('WORKER');
  expect(started).not.toContain('SCRYPTREQUEST');
});

test('ten idle minutes sign out, and reading the log in the background is idleness', async () => {
  const desk = await startWorkstation();
  await signIn(desk);
  desk.clock.advance(9 * MINUTE);
  await desk.request({ type: 'stay-signed-in' });
  desk.clock.advance(10 * MINUTE - 1);
  await desk.request({ type: 'read-log', after: 0, through: 1 });
  expect(desk.view().supervisor).toBe(SUPERVISOR);
  desk.clock.advance(1);
  expect(desk.view().supervisor).toBeNull();
  expect((await journalled(desk)).at(-1)).toEqual([SUPERVISOR, 'sign-out', 'idle']);
});

test('a restart signs out, and leaves no timer behind', async () => {
  const desk = await startWorkstation();
  await signIn(desk);
  await desk.restart();
  expect((await desk.request(SEARCH)).refusal).toBe('signed-out');
  expect((await journalled(desk)).at(-1)).toEqual([SUPERVISOR, 'sign-out', 'stopping']);
  expect(desk.clock.pending).toBe(0);
});

test('a sign-in belongs to one screen, moves with the next, and ends when its screen closes', async () => {
  const { station } = await startWorkstation();
  const [first, second] = [{}, {}];
  function watch(screen) {
    return station.subscribe((event) => Object.assign(screen, event.view ?? event.patch?.rest), screen);
  }
  watch(first);
  await station.request(SIGN_IN, first);
  const closeSecond = watch(second);
  expect([first.supervisor, second.supervisor]).toEqual([SUPERVISOR, null]);
  expect((await station.request(SEARCH, second)).refusal).toBe('signed-out');
  await station.request(SIGN_IN, second);
  expect([first.supervisor, second.supervisor]).toEqual([null, SUPERVISOR]);
  const late = station.request(SIGN_IN, second);
  closeSecond();
  expect((await late).refusal).toBe('unavailable');
  expect(station.view().supervisor).toBeNull();
});

test('only training lets a trainee in', async () => {
  for (const [mode, signInMethod, supervisor] of [
    ['training', 'trainee', 'trainee'],
    ['live', 'nobody', null],
  ]) {
    const desk = await startWorkstation({ mode, supervisors: undefined });
    await attempt(desk, { name: 'trainee', password: '' });
    expect(desk.view()).toMatchObject({ signInMethod, supervisor });
  }
});

const [entry] = SUPERVISORS;

test.each([
  ['a password for a hash', [{ ...entry, hash: PASSWORD }], 'never the password'],
  ['a hash cut short', [{ ...entry, hash: entry.hash.slice(0, -1) }], 'whole hash'],
  ['a later version', [{ ...entry, hash: entry.hash.replace(':1:', ':2:') }], 'whole hash'],
  ['too great a cost', [{ ...entry, hash: entry.hash.replace(':14:', ':30:') }], 'whole hash'],
  ['one name twice', [entry, { ...entry, name: 'night SUPERVISOR' }], 'repeats an earlier name'],
])('settings with %s are refused', async (_title, supervisors, words) => {
  await expect(startWorkstation({ supervisors })).rejects.toThrow(words);
});
