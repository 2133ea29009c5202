import { expect, test } from 'vitest';
import { DAY } from '../../../../shared/time.ts';
import { startDays } from './days.ts';

test.each([
  ['months switched off count in full', 120, ['10-03']],
  ['a shutdown within the retention prunes only what is due', 30, ['06-05', '07-05']],
  ['a start in the wrong year counts as one day', 365, ['06-04', '06-05', '06-05']],
])('%s', async (_, off, kept) => {
  const { desk, pass, onDisk, findings } = await startDays();
  await pass(1);
  await desk.stop();
  desk.clock.advance(off * DAY);
  await desk.start({ retentionDays: 30 });
  await desk.station.prune();
  expect(onDisk()).toEqual(kept);
  expect(await findings()).toEqual([]);
});

test('a clock set months ahead under a running station prunes nothing, even after a restart', async () => {
  const { desk, pass, onDisk } = await startDays({ retentionDays: 30 });
  await pass(1);
  desk.clock.setWall('2026-10-03T12:00:00Z');
  await desk.station.prune();
  await desk.restart();
  await desk.station.prune();
  expect(onDisk()).toEqual(['06-04', '06-05', '10-03']);
});
