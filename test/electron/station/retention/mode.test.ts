import { expect, test, vi } from 'vitest';
import { exportLog } from '../../../../electron/cli/export.ts';
import { DAY } from '../../../../shared/time.ts';
import { wireline } from '../../../support/messages.ts';
import { supervisorsDesk } from '../../../support/room.ts';
import { startWorkstation } from '../../../support/workstation.ts';

const printed = vi.hoisted(() => []);
vi.mock('../../../../electron/cli/print-line.ts', () => ({ printText: async (text) => printed.push(text) }));

/** A journal of one long run, whose only `started` entry has been pruned. */
async function prunedJournal(mode) {
  const desk = await startWorkstation({ mode, retentionDays: 1 });
  await desk.station.prune();
  desk.clock.setWall(new Date(desk.clock.wall() + 2 * DAY).toISOString());
  await (await desk.dial()).push(wireline());
  await desk.station.prune();
  await desk.stop();
  expect((await desk.entries()).map(({ type }) => type)).not.toContain('started');
  return desk.dataDir;
}

test.each([
  ['training', 'live'],
  ['live', 'training'],
])('a pruned %s journal keeps its mode, on import and on export', async (mode, other) => {
  const folder = await prunedJournal(mode);
  expect(await (await supervisorsDesk({ mode: other })).importFrom(folder)).toMatchObject([{ kind: mode }]);
  expect(await (await supervisorsDesk({ mode })).importFrom(folder)).toMatchObject([{ kind: 'added' }]);
  await exportLog({ dataDir: folder, format: 'jsonl' });
  expect(JSON.parse(printed.pop()).training ?? false).toBe(mode === 'training');
});
