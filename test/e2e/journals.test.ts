import { expect, it } from 'vitest';
import { editLines, neighbour } from '../support/neighbours.ts';
import { withBrowser } from '../support/screen.ts';
import { SUPERVISORS, signIn } from '../support/supervisor.ts';

const { openConsole } = withBrowser();

it('imports a journal from the Journals tab, gives each verdict, and finds its calls', async () => {
  const other = await neighbour();
  await other.stop();
  editLines(other.dataDir, (lines) => lines.with(1, lines[1].replace('"tick":', '"tick":1')));
  const { workstation, screen } = await openConsole({ settings: { supervisors: SUPERVISORS } });
  const { page } = screen;
  await signIn(workstation);
  await page.keyboard.press('Alt+F9');
  await page.getByRole('tab', { name: 'Journals' }).click();
  await screen.shows('Journals', 'This workstation', 'The chain is whole up to entry');

  await screen.field('Folder to import').fill(other.dataDir);
  await page.keyboard.press('Enter');
  await screen.shows('Journals', 'Imported. Entries:');
  const row = page.getByRole('row').filter({ hasText: other.view().workstation });
  await screen.shows(row, 'Entry 2 was changed', 'Ready');
  expect(await page.getByRole('tabpanel').count()).toBe(1);
  await screen.isAccessible();
  await screen.photograph('journals');

  await page.getByRole('tab', { name: 'Calls' }).click();
  await screen.shows(page.getByRole('tabpanel', { name: 'Calls' }), '555-0143');
});

it('gives the verdict in French', async () => {
  const { workstation, screen } = await openConsole({
    settings: { supervisors: SUPERVISORS, language: 'fr' },
  });
  await signIn(workstation);
  await screen.page.keyboard.press('Alt+F9');
  await screen.page.getByRole('tab', { name: 'Journaux' }).click();
  await screen.shows('Journaux', 'La chaîne est intacte');
  await screen.field('Dossier à importer').fill(workstation.dataDir);
  await screen.button('Importer').click();
  await screen.shows('Journaux', 'il s’agit du journal de ce poste');
  await screen.photograph('journals-fr');
});
