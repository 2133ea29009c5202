/** Exceptions that only a mistake in the program could cause, made to happen. */
import { beforeEach, expect, type MockInstance, onTestFinished, test, vi } from 'vitest';
import { Ledger } from '../../electron/station/ledger.ts';
import { readRecord } from '../../shared/aqs/read-record.ts';
import { startReadyCall, startScene } from '../electron/station/calls/scene.ts';
import { BOUNDARY, fix, response, wireline } from '../support/messages.ts';

vi.mock('../../shared/aqs/read-record.ts', { spy: true });

function defect() {
  throw new Error('a defect');
}

function failToRecordOnce(type) {
  const { record } = Ledger.prototype;
  const spy = vi.spyOn(Ledger.prototype, 'record').mockImplementation(function (event) {
    if (event.type !== type) return record.call(this, event);
    spy.mockRestore();
    return defect();
  });
}

let reported: MockInstance;
beforeEach(() => {
  reported = vi.spyOn(console, 'error').mockReturnValue();
  onTestFinished(() => reported.mockRestore());
});

test.each([
  ['reading', () => readRecord.mockImplementationOnce(defect)],
  ['recording', () => failToRecordOnce('received')],
])(
  'a message that throws in %s is kept, announced and refused, and both links go on',
  async (_, sabotage) => {
    const { desk, a, b } = await startScene();
    const unlucky = response(fix());
    sabotage();
    a.write(unlucky + BOUNDARY);
    await a.push(wireline());
    expect((await a.next('Advisory')).text('AdvisoryType')).toContain('UnreadableMessage');
    expect([a.unread('Ok'), desk.view().notices]).toMatchObject([[], [{ kind: 'unreadable' }]]);
    expect((await desk.entries()).map(({ raw }) => raw?.text)).toContain(unlucky);
    await b.push(unlucky);
    expect(desk.view().calls).toHaveLength(2);
    expect(reported).toHaveBeenCalledOnce();
  },
);

test.each(['sent', 'link-up'])(
  'a connection goes on acknowledging after recording %s throws',
  async (type) => {
    const { desk } = await startScene();
    failToRecordOnce(type);
    await (await desk.dial()).push(wireline());
    expect(desk.onScreen().callbackNumber).toBe('9025550142');
    expect(reported).toHaveBeenCalledOnce();
  },
);

test('a screen that throws stops neither a rebid nor another screen', async () => {
  const { desk, rebid, wait } = await startReadyCall();
  const heard = [];
  desk.station.subscribe(defect);
  desk.station.subscribe(({ type }) => heard.push(type));
  await rebid();
  wait(1);
  expect(new Set(heard)).toEqual(new Set(['snapshot', 'patch', 'pulse']));
  expect(reported).toHaveBeenCalled();
});
