import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { messageSchema } from '../../../../../electron/station/centre/calls/live-message.ts';
import { decode } from '../../../../../electron/station/centre/wire.ts';
import { EMPTY_BOARD } from '../../../../../shared/calls/board.ts';
import { applyEntry } from '../../../../../shared/calls/fold.ts';
import { presentCall } from '../../../../../shared/calls/present.ts';
import { isWellShaped } from '../../../../../shared/journal/entry-shape.ts';
import { entriesOf } from '../../../../shared/calls/entries.ts';
import { ManualClock } from '../../../../support/manual-clock.ts';
import { scratchFolder, startWorkstation } from '../../../../support/workstation.ts';

const FIXTURE = join(import.meta.dirname, '../../../../fixtures/centre-calls-v1');
const message = (name) => decode(messageSchema, readFileSync(join(FIXTURE, name)));

test('messages of version 1 still bring a call, with its decision, its rebid in flight and its timer', () => {
  expect(message('hello.json')).toMatchObject({ kind: 'hello' });
  const { by, call: shared } = message('call.json');
  const [entry] = entriesOf([{ type: 'colleague', member: 'desk-17', by, shared }]);
  const [call] = applyEntry(EMPTY_BOARD, entry).calls;
  expect(presentCall(call).current).toMatchObject({
    fix: { shape: { radius: 60 } },
    report: { decision: 'accepted' },
  });
  expect(call).toMatchObject({
    position: '18',
    rebids: [{ state: 'answered' }, { state: 'waiting', by }],
    timer: { until: 33_000 },
  });
});

test('a journal of what colleagues said opens whole, with no centre', async () => {
  const dataDir = scratchFolder();
  cpSync(join(FIXTURE, 'journal'), join(dataDir, 'journal'), { recursive: true });
  const desk = await startWorkstation({
    dataDir,
    position: '18',
    clock: new ManualClock('2026-06-04T19:56:00.000Z'),
  });
  expect(desk.view()).toMatchObject({ alarms: [], notices: [], missed: [] });
  expect(desk.view().calls[0].missed.handled).toMatchObject({
    note: 'Called back',
    elsewhere: { member: 'desk-17' },
  });
  expect(presentCall(desk.onScreen()).current.fix.shape.radius).toBe(20);
  expect(
    (await desk.locations()).map(({ source, uncertainty, decision }) => [source, uncertainty, decision]),
  ).toEqual([
    ['missed', null, 'shown'],
    ['push', null, 'shown'],
    ['push', 180, 'shown'],
    ['rebid', 60, 'accepted'],
    ['rebid', 900, 'discarded'],
    ['rebid', 20, 'accepted'],
  ]);
  expect((await desk.entries()).every(isWellShaped)).toBe(true);
});
