import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openBackend } from '../../electron/launch/open-backend.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { withBrowser } from '../support/screen.ts';

const { openScreen } = withBrowser();

test('a console is set up on its screen, then locked by IT, and outlives a bad edit', async () => {
  const config = join(scratchFolder(), 'settings.json');
  const launch = { startedAs: 'installed', config, dataDir: scratchFolder() };
  let backend = await openBackend(launch);
  onTestFinished(() => backend.close());
  const setUp = await openScreen(backend);
  await setUp.page.getByRole('combobox').selectOption('fr');
  await setUp.page.getByLabel('Poste', { exact: true }).fill('17');
  await setUp.page.getByLabel('Port', { exact: true }).fill('0');
  await setUp.button('Enregistrer').click();
  await setUp.shows(setUp.page.getByRole('alert'), 'Entrez des adresses');
  await setUp.photograph('set-up refused');
  await setUp.page.getByLabel('Adresses IP').fill('127.0.0.1');
  await setUp.page.keyboard.press('Enter');
  await setUp.shows(setUp.page.locator('body'), 'Poste 17');
  await backend.close();

  const written = readFileSync(config, 'utf8');
  const locks = '"lockedPreferences": {"language": "en", "theme": "light", "muteMissed": false},';
  writeFileSync(config, written.replace('"links"', `${locks} "links"`));
  await (await openBackend(launch)).close();
  writeFileSync(config, written.replace('"links"', '"lnks"'));
  backend = await openBackend(launch);
  const screen = await openScreen(backend);
  await screen.shows('Alarms and notices', 'last good settings', 'Did you mean "links"?');
  await screen.button('Preferences').click();
  expect(await screen.page.locator('html').getAttribute('data-theme')).toBe('light');
  const locked = screen.region('Preferences').getByLabel('Locked by IT');
  await expect
    .poll(() => locked.evaluateAll((all) => all.map(({ disabled }) => disabled)))
    .toEqual([true, true, true]);
  await screen.photograph('locked, on the last good settings');
  await screen.isAccessible();
});
