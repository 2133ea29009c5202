import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fix, listing } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';
import { SUPERVISORS, signIn } from '../support/supervisor.ts';

const { openConsole } = withBrowser();

test('a supervisor exports a search and the audit, and each export is journalled', async () => {
  const { workstation, ali, screen } = await openConsole({ settings: { supervisors: SUPERVISORS } });
  const { page } = screen;
  async function saved(button) {
    const [download] = await Promise.all([page.waitForEvent('download'), screen.button(button).click()]);
    return readFileSync(await download.path(), 'utf8');
  }
  await ali.push(fix(undefined, { latitude: '46.23456' }));
  await workstation.request({ type: 'look-up', number: '9025550142', reason: '=Open line' });
  await ali.answer(await ali.nextRequest(), listing());
  await signIn(workstation);
  await screen.button('Review').click();
  await page.getByRole('tab', { name: 'Audit' }).click();
  await screen.shows('Reverse ALI lookups', '=Open line', 'Found', '142 MAPLE');
  expect(await saved('Export the lookups')).toContain(",'9025550142,'=Open line,found,");
  await screen.photograph('audit');
  await screen.isAccessible();

  await page.getByRole('tab', { name: 'Calls' }).click();
  await page
    .getByRole('form', { name: 'Export these calls' })
    .getByLabel('File format')
    .selectOption('csv-fr');
  expect(await saved('Export these calls')).toContain(';46,23456;');
  await screen.photograph('export');
  const acts = (await workstation.entries()).flatMap(({ act }) => (act?.kind === 'export' ? [act] : []));
  expect(acts.map(({ count }) => count)).toEqual([1, 2]);
});
