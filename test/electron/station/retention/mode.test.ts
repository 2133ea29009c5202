import { expect, test } from 'vitest';
import { DAY } from '../../../../shared/time.ts';
import { exported } from '../../../support/exported.ts';
import { wireline } from '../../../support/messages.ts';
import { supervisorsDesk } from '../../../support/neighbours.ts';
import { SUPERVISORS, signIn } from '../../../support/supervisor.ts';
import { startWorkstation } from '../../../support/workstation.ts';

/** A journal of one long run, whose only `started` entry has been pruned. */
async function prunedJournal(mode) {
  const desk = await startWorkstation({ mode, retentionDays: 1 });
  await desk.station.prune();
  desk.clock.setWall(new Date(desk.clock.wall() + 2 * DAY).toISOString());
  await (await desk.dial()).push(wireline());
  await desk.station.prune();
  await desk.stop();
  expect((await desk.entries()).map(({ type }) => type)).not.toContain('started');
  return desk;
}

test.each([
  ['training', 'live'],
  ['live', 'training'],
])('a pruned %s journal keeps its mode, on import and on export', async (mode, other) => {
  const folder = (await prunedJournal(mode)).dataDir;
  expect(await (await supervisorsDesk({ mode: other })).importFrom(folder)).toMatchObject([{ kind: mode }]);
  expect(await (await supervisorsDesk({ mode })).importFrom(folder)).toMatchObject([{ kind: 'added' }]);
  const { rows } = await exported(folder);
  expect(rows.at(-1).training ?? false).toBe(mode === 'training');
});

test('a live station that is pointed at a pruned training journal replays its calls as training', async () => {
  const { dataDir, clock } = await prunedJournal('training');
  const desk = await startWorkstation({ dataDir, clock, supervisors: SUPERVISORS });
  await signIn(desk);
  const { mode, workstation, calls } = desk.view();
  expect(mode).toBe('live');
  const { value } = await desk.request({ type: 'read-history', journal: workstation, key: calls[0].key });
  expect(value.mode).toBe('training');
});
