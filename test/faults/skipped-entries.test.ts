/** Defects that strike the same journal entry every time it is read. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Ledger } from '../../electron/station/ledger.ts';
import { receiveRecord } from '../../shared/calls/arrivals.ts';
import { expire } from '../../shared/calls/timers.ts';
import { locationRow } from '../../shared/log/rows.ts';
import { SECOND } from '../../shared/time.ts';
import { fix, wireline } from '../support/messages.ts';
import { startWorkstation } from '../support/workstation.ts';

vi.mock('../../shared/calls/arrivals.ts', { spy: true });
vi.mock('../../shared/calls/timers.ts', { spy: true });
vi.mock('../../shared/log/rows.ts', { spy: true });

const [UNLUCKY, LUCKY] = ['9025550141', '9025550143'];

/** Resetting a spy gives it back its real body. */
function sabotage(spy, strikes) {
  const faulty = (...args) => {
    if (strikes(...args)) throw new Error('a defect');
    const result = spy.mockReset()(...args);
    spy.mockImplementation(faulty);
    return result;
  };
  spy.mockImplementation(faulty);
  onTestFinished(() => void spy.mockReset());
}

beforeEach(() => {
  const reported = vi.spyOn(console, 'error').mockReturnValue();
  onTestFinished(() => reported.mockRestore());
});

test.each([
  ['the fold', receiveRecord, (_, news) => news.record.callbackNumber === UNLUCKY, [LUCKY]],
  ['its log row', locationRow, (call) => call.callbackNumber === UNLUCKY, [UNLUCKY, LUCKY]],
])(
  'an entry that throws in %s is announced, and stops no start, export or log page',
  async (_, spy, strikes, shown) => {
    sabotage(spy, strikes);
    const desk = await startWorkstation();
    const ali = await desk.dial();
    for (const number of [UNLUCKY, LUCKY]) await ali.push(wireline({ number }));
    const { notices } = desk.view();
    const numbers = (items) => items.map(({ callbackNumber }) => callbackNumber);
    expect([notices, numbers(desk.view().calls)]).toMatchObject([[{ kind: 'skipped', count: 1 }], shown]);
    expect(console.error).toHaveBeenCalledOnce();

    await desk.stop();
    rmSync(join(desk.dataDir, 'checkpoints'), { recursive: true });
    await desk.start();
    expect([desk.view().notices[0].id, numbers(desk.view().calls)]).toEqual([notices[0].id, shown]);
    expect(numbers(await desk.locations())).toEqual([LUCKY]);
    const page = await desk.request({
      type: 'read-log',
      after: 0,
      through: (await desk.entries()).findLast(({ news }) => news).seq,
    });
    expect(numbers(page.value.locations)).toEqual([LUCKY]);
  },
);

test('a deadline that always throws is tried once a minute, and hides no new call', async () => {
  const desk = await startWorkstation();
  await (await desk.dial()).push(fix());
  sabotage(expire, () => true);
  desk.clock.advance(100 * SECOND);
  await (await desk.dial()).push(wireline({ number: LUCKY }));
  expect(desk.onScreen().callbackNumber).toBe(LUCKY);
  expect((await desk.entries()).filter(({ type }) => type === 'timer')).toHaveLength(2);
});

test('a timer that cannot be recorded ends no process, and is tried again', async () => {
  const desk = await startWorkstation();
  await (await desk.dial()).push(fix());
  desk.clock.advance(34 * SECOND);
  const record = vi.spyOn(Ledger.prototype, 'record').mockImplementation(() => {
    throw new Error('a defect');
  });
  desk.clock.advance(SECOND);
  record.mockRestore();
  desk.clock.advance(60 * SECOND);
  expect(desk.onScreen().timer.kind).toBe('elapsed');
});
