import { expect, test } from 'vitest';
import { commandSchema } from '../../shared/bridge/commands.ts';
import { isReviewCommand } from '../../shared/bridge/review-commands.ts';
import { startReadyCall } from '../electron/station/calls/scene.ts';

const call = 'a call';
const VALID = [
  ...['rebid', 'open', 'take', 'end', 'training-hang-up'].map((type) => ({ type, call })),
  ...['accept', 'discard'].map((type) => ({ type, call, report: 'a report' })),
  { type: 'mark-handled', call, note: '' },
  { type: 'dismiss', notice: 'a notice' },
  { type: 'look-up', number: '555', reason: 'a reason' },
  { type: 'report-discrepancy', owner: call, revision: 1, report: 'r', kinds: [], correction: '', note: '' },
  { type: 'read-log', after: 0, through: 0 },
  { type: 'start-training' },
  { type: 'set-up', position: '17', addresses: '192.0.2.10', port: '9110', language: 'en' },
  { type: 'sign-in', name: 'a name', password: 'a password' },
  ...['sign-out', 'stay-signed-in', 'read-holds', 'read-room', 'make-practice-month'].map((type) => ({
    type,
  })),
  { type: 'import-journals', path: 'a folder' },
  { type: 'verify-journals', which: 'all' },
  { type: 'hold', refs: [{ journal: 'a journal', key: call }], reason: 'a reason' },
  { type: 'release-hold', hold: 'a hold' },
  { type: 'read-uptime', journal: 'a journal', from: 0, to: 1 },
  { type: 'read-history', journal: 'a journal', key: call },
  { type: 'reach-centre' },
  { type: 'search-centre', offset: 0 },
  { type: 'select-at-centre' },
  { type: 'read-selection', selection: 'a selection', offset: 0 },
  {
    type: 'read-centre-locations',
    journal: 'a journal',
    member: 'desk-17',
    calls: [{ key: call, revision: 1 }],
  },
  { type: 'note-review', act: { kind: 'search', subject: '555' } },
  { type: 'training-call', kind: 'wireline' },
  ...['list-scenarios', 'stop-scenario', 'scenario-progress'].map((type) => ({ type })),
  { type: 'start-scenario', name: 'a scenario' },
];

const WRONG = [undefined, null, true, -1, 0.5, Number.NaN, 2 ** 53, {}, [{}], 'x'.repeat(100_000)];

test('every command is refused with any field wrong, missing or added, and nothing changes', async () => {
  const types = commandSchema.options.flatMap(({ shape }) => [...shape.type.values]);
  expect(VALID.map(({ type }) => type).sort()).toEqual(types.sort());
  const { desk, a } = await startReadyCall();
  // The jump of the clock passes for a slow disk, whose alarm would clear while a password is checked.
  await expect.poll(() => desk.view().alarms).toEqual([]);
  const before = desk.view();
  for (const command of VALID) {
    const { refusal } = await desk.request(command);
    expect(refusal, command.type).not.toBe('bad-command');
    if (isReviewCommand(command) && command.type !== 'sign-in')
      expect(refusal, command.type).toBe('signed-out');
    const changed = Object.keys(command).flatMap((key) =>
      WRONG.map((value) => ({ ...command, [key]: value })),
    );
    for (const input of [...WRONG, ...changed, { ...command, extra: 1 }, [command]])
      expect(await desk.request(input)).toEqual({ ok: false, refusal: 'bad-command' });
  }
  await a.heartbeat();
  expect([desk.view(), a.unread('Request')]).toEqual([before, []]);
});
