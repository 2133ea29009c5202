import { expect, test } from 'vitest';
import { DAY } from '../../shared/time.ts';
import { startDays } from '../electron/station/retention/days.ts';
import { withBrowser } from '../support/screen.ts';
import { signIn } from '../support/supervisor.ts';

const { openScreen } = withBrowser();

/** Every row of every table of every log. */
async function readLogs() {
  const done = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  const rows = [];
  for (const { name } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name));
    for (const table of database.objectStoreNames)
      rows.push(await done(database.transaction(table).objectStore(table).getAll()));
    database.close();
  }
  return JSON.stringify(rows);
}

test('a held call still searches and replays after the day beside it has left the log', async () => {
  const { desk, call, pass } = await startDays({ retentionDays: 2 });
  await call('KEPT');
  await pass(1);
  await call('FORGOTTEN');
  await pass(1);
  await signIn(desk);
  const screen = await openScreen(desk.station);
  const { page } = screen;
  const kept = page.getByRole('row', { name: /KEPT/ }).getByRole('button');
  await screen.button('Review').click();
  await screen.shows('Calls found', 'KEPT', 'FORGOTTEN');
  await kept.click();
  await screen.button('Put on hold').click();
  await page.keyboard.type('Coroner’s request');
  await screen.photograph('hold-typing');
  await page.keyboard.press('Enter');
  await screen.shows(page.locator('.replay-bar'), 'On hold', 'Coroner’s request');
  await screen.photograph('hold-placed');
  await page.locator('.replay-bar button').first().click();

  desk.clock.setWall(new Date(desk.clock.wall() + 2 * DAY).toISOString());
  await desk.station.prune();
  await expect.poll(() => page.evaluate(readLogs)).not.toContain('FORGOTTEN');
  await screen.shows('Calls found', '1 to 1 of 1');
  await kept.click();
  await screen.shows(page.locator('.replay'), 'KEPT');

  await page.getByRole('tab', { name: 'Journals' }).click();
  await screen.shows('Retention and holds', 'kept: 2', 'Coroner’s request');
  await screen.isAccessible();
  await screen.photograph('holds');
  await screen.button('Release hold', screen.region('Retention and holds')).click();
  await page.keyboard.press('Enter');
  await screen.shows('Retention and holds', 'No call is on hold');
  await desk.station.prune();
  await expect.poll(() => page.evaluate(readLogs)).not.toContain('KEPT');
});
