import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { openBackend } from '../../../electron/launch/open-backend.ts';
import { ManualClock } from '../../support/manual-clock.ts';
import { LOOPBACK_LINK, scratchFolder } from '../../support/workstation.ts';

async function launch(folder, choices) {
  const config = join(folder, 'settings.json');
  const clock = new ManualClock();
  const backend = await openBackend({ startedAs: 'installed', config, dataDir: folder, clock, ...choices });
  onTestFinished(() => backend.close());
  return { backend, layer: (index) => backend.readMap({ method: 'GET', pathname: `/map/layers/${index}` }) };
}

test("training shows only the town, and a live station only the site's map", async () => {
  const folder = scratchFolder();
  const map = { layers: [{ kind: 'roads', path: 'roads.json' }], basemap: 'roads.json' };
  writeFileSync(join(folder, 'roads.json'), 'the site');
  writeFileSync(
    join(folder, 'settings.json'),
    JSON.stringify({ position: '17', links: [LOOPBACK_LINK], map }),
  );

  const training = await launch(folder, { training: true });
  expect(await text((await training.layer(0)).body)).toContain('Rehearsal');
  expect((await training.backend.readMap({ method: 'GET', pathname: '/map/basemap' })).status).toBe(404);

  const live = await launch(folder);
  expect(await text((await live.layer(0)).body)).toBe('the site');
  expect((await live.layer(1)).status).toBe(404);
});

test('set-up has no map until training starts, and a town that could not be written is tried again', async () => {
  const folder = scratchFolder();
  const { backend, layer } = await launch(folder);
  expect((await layer(0)).status).toBe(404);
  await backend.request({ type: 'start-training' });
  writeFileSync(join(folder, 'training/map'), '');
  expect(await layer(0)).toMatchObject({ status: 500, body: 'a file of that name is in the way' });
  rmSync(join(folder, 'training/map'));
  expect((await layer(0)).status).toBe(200);
});
