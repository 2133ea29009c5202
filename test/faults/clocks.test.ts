import { basename } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { countingSleep } from '../../electron/station/counting-sleep.ts';
import { HOUR, SECOND } from '../../shared/time.ts';
import { startScene } from '../electron/station/calls/scene.ts';
import { ManualClock } from '../support/manual-clock.ts';
import { fix, phase1 } from '../support/messages.ts';

/** The system's clock, on a machine whose monotonic clock and timers stand still while it sleeps. */
function machineClock(start) {
  const base = new ManualClock(start);
  let asleep = 0;
  return {
    ...countingSleep(base, () => base.monotonic() + asleep),
    advance: (milliseconds) => base.advance(milliseconds),
    setWall: (time) => base.setWall(time),
    sleep(milliseconds) {
      asleep += milliseconds;
      base.setWall(new Date(base.wall() + milliseconds).toISOString());
    },
  };
}

async function expectRebidIn(milliseconds, { desk, act, button }) {
  desk.clock.advance(milliseconds - 1);
  expect((await act('rebid')).refusal).toBe('too-early');
  desk.clock.advance(1);
  expect(button().kind).toBe('ready');
}

/** The age of the call's first report, worked out as a screen does it. */
function age(desk) {
  let tick = Number.NaN;
  desk.station.subscribe(({ now }) => {
    tick = now.tick;
  })();
  return tick - desk.onScreen().reports[0].received.tick;
}

describe.each([
  ['forward a minute, past midnight', '2026-06-05T00:00:40Z'],
  ['forward three hours', '2026-06-05T03:00:00Z'],
  ['back a day', '2026-06-03T23:59:00Z'],
  ['back to 1970', '1970-01-01T00:00:00Z'],
])('the wall clock is set %s', (_, time) => {
  async function tenSecondsIntoACall() {
    const scene = await startScene({ clock: machineClock('2026-06-04T23:59:30Z') });
    await scene.a.push(fix());
    scene.wait(10);
    return scene;
  }

  test('and the rebid timer, the age, the links and the order of the journal do not notice', async () => {
    const scene = await tenSecondsIntoACall();
    const { desk, a, log } = scene;
    desk.clock.setWall(time);
    await expectRebidIn(25_000, scene);
    expect([age(desk), desk.onScreen().stale]).toEqual([35_000, false]);
    await a.push(fix(phase1(), { uncertainty: '40' }));
    expect((await log()).map(([uncertainty]) => uncertainty)).toEqual([180, 40]);
    await desk.restart();
    expect([desk.view().calls.length, desk.view().alarms]).toEqual([2, []]);
  });

  test('while the station is stopped, and the rebid timer then runs in full', async () => {
    const scene = await tenSecondsIntoACall();
    await scene.desk.stop();
    scene.desk.clock.setWall(time);
    await scene.desk.start();
    await scene.desk.dial();
    expect(age(scene.desk)).toBeGreaterThanOrEqual(10_000);
    await expectRebidIn(35_000, scene);
  });
});

test.each([
  ['daylight saving begins', '2026-03-08T06:59:50.000Z', '2026-03-08'],
  ['daylight saving ends', '2026-11-01T05:59:50.000Z', '2026-11-01'],
  ['32-bit time runs out', '2038-01-19T03:14:00.000Z', '2038-01-19'],
  // NENA 04-005 section 1.8.
  ['a leap day begins in 2056', '2056-02-28T23:59:50.000Z', '2056-02-29'],
])('a call is timed, logged and recovered as %s', async (_, start, day) => {
  vi.stubEnv('TZ', 'America/Toronto');
  onTestFinished(() => vi.unstubAllEnvs());
  const scene = await startScene({ clock: machineClock(start) });
  const { desk, a, picture } = scene;
  const ok = await a.push(fix(phase1({ answeredAt: start }), { sentAt: start, fixedAt: start }));
  expect(ok.attribute('timestamp')).toBe(start);
  await expectRebidIn(35_000, scene);
  await desk.restart();
  expect(Date.parse(picture().current.fix.determinedAt)).toBe(Date.parse(start));
  expect(await desk.locations()).toMatchObject([{ receivedAt: start }]);
  await desk.stop();
  expect(basename(desk.journalFiles().at(-1))).toContain(day);
});

describe('after the machine sleeps', () => {
  async function sleepDuringACall(milliseconds) {
    const scene = await startScene({ clock: machineClock() });
    await scene.a.push(fix());
    await scene.written();
    // The pulse to a screen is what reads the clock when nothing else does.
    scene.desk.station.subscribe(() => undefined);
    scene.desk.clock.sleep(milliseconds);
    return scene;
  }

  // The test ALIs may stay silent for three hours.
  test.each([
    ['a timer', ({ wait }) => wait(0)],
    ['a redial', ({ desk }) => desk.dial()],
    ['heartbeats that were buffered', ({ a, b }) => Promise.allSettled([a.heartbeat(), b.heartbeat()])],
  ])('a live call is possibly stale and has its true age, when the first event is %s', async (_, first) => {
    const scene = await sleepDuringACall(3.5 * HOUR);
    expect(age(scene.desk)).toBe(3.5 * HOUR - SECOND);
    await first(scene);
    expect([scene.desk.onScreen().stale, scene.radii()]).toEqual([true, [180, undefined]]);
  });

  test('a short sleep counts toward the rebid timer, and never for more than it lasted', async () => {
    await expectRebidIn(16_000, await sleepDuringACall(20_000));
  });

  test('a fix that comes on waking gets its whole 35 s', async () => {
    const scene = await sleepDuringACall(HOUR);
    await scene.a.push(fix(phase1()));
    await expectRebidIn(35_000, scene);
  });
});
