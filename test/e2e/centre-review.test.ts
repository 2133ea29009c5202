/** From a search of the whole centre to a printed report, at a workstation that may not read the history. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rebidCall, startRoom, untilFound } from '../electron/station/centre/review/room.ts';
import { wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';
import { SUPERVISOR, signIn } from '../support/supervisor.ts';

const { openScreen } = withBrowser();

/** As the desktop app does, so that no dialog opens. */
function printWithNoDialog() {
  async function printPage() {
    window.printed = document.querySelector('.sheet').textContent;
    return true;
  }
  Object.defineProperty(Object.prototype, 'printPage', { value: printPage });
}

test("a supervisor finds, replays and hands over another position's call, and is told when results are only local", async () => {
  const { centre, owner, desk, office } = await startRoom();
  // The two are never on together, so that this workstation's own log lacks the call.
  await Promise.all([desk.stop(), signIn(office)]);
  await rebidCall(owner, [await owner.dial()], { number: '9025550171' });
  await untilFound(office, 1, { kinds: ['rebid'] });
  await owner.stop();
  await desk.start();
  await (await desk.dial()).push(wireline({ position: '21' }));
  await Promise.all([signIn(desk), untilFound(office, 2)]);
  const screen = await openScreen(desk.station, { beforeLoad: printWithNoDialog });
  const { page } = screen;
  const [scope, replay] = [page.locator('.scope'), page.locator('.replay')];
  async function saved(button) {
    const [download] = await Promise.all([page.waitForEvent('download'), screen.button(button).click()]);
    return readFileSync(await download.path(), 'utf8');
  }

  await screen.button('Review').click();
  await screen.shows('Calls found', '1 to 2 of 2', '555-0171', '555-0142');
  expect(await screen.field('Whole centre').isChecked()).toBe(true);
  await screen.photograph('centre-find-en');
  await screen.isAccessible();
  expect(await saved('Export these calls')).toMatch(
    /9025550171.*46\.237.*9025550142|9025550142.*9025550171.*46\.237/s,
  );
  await page.getByRole('tab', { name: 'Patterns' }).click();
  await screen.shows(page.locator('.patterns'), 'Calls: 2', 'Uptime covers only this workstation');
  await screen.photograph('centre-patterns-en');
  await page.getByRole('tab', { name: 'Audit' }).click();
  await screen.shows(scope, 'Audit covers only this workstation');
  await page.getByRole('tab', { name: 'Calls' }).click();

  await screen.field('Number, name, street or CallId').fill('0171');
  await screen.shows('Calls found', '1 to 1 of 1');
  await page.locator('.find-results tbody button').click();
  // The supervisor's machine heard of the call, and may have listed it too.
  await page.getByRole('option').filter({ hasText: 'Preview', hasNotText: 'Heard from' }).click();
  await replay.locator('.uncertainty-preview').waitFor();
  await screen.photograph('centre-replay-en');
  await screen.button('Print report').click();
  const { hash } = (await owner.entries()).find(({ action }) => action?.kind === 'discard');
  for (const words of [hash, SUPERVISOR, 'Discarded'])
    await expect.poll(() => page.evaluate(() => window.printed)).toContain(words);
  expect(await saved('Export this call')).toContain('discarded');
  await screen.button('Put on hold').click();
  await replay.locator('.hold input').fill('Inquest');
  await page.keyboard.press('Enter');
  await screen.shows(replay, 'Inquest');
  await screen.button('Back$', replay).click();

  await screen.button('Clear').click();
  await screen.field('This workstation').check();
  await screen.shows('Calls found', '1 to 1 of 1', '555-0142');
  await screen.field('Whole centre').check();
  await screen.shows('Calls found', '1 to 2 of 2');
  await office.stop();
  await screen.field('Number, name, street or CallId').fill('555');
  await screen.shows(scope, 'Only this workstation’s calls', 'No supervisor’s machine is running');
  await screen.shows('Calls found', '1 to 1 of 1', '555-0142');
  await screen.photograph('centre-fallback-en');
  await screen.isAccessible();

  await page.keyboard.press('Alt+P');
  await screen.field('Language').selectOption('fr');
  await page.keyboard.press('Escape');
  await screen.button('Revue').click();
  await screen.shows(scope, 'Seuls les appels de ce poste');
  await screen.photograph('centre-fallback-fr');
  await office.start();
  await screen.shows('Appels trouvés', '1 à 2 sur 2');
  await page.getByRole('button', { name: /555-0171/ }).click();
  await replay.getByRole('slider').press('End');
  await screen.photograph('centre-replay-fr');

  // While the centre is silent, the last search's calls do not pass for the next one's.
  await screen.button('Retour$', replay).click();
  centre.nodes[0].freeze();
  await page.locator('.find input').first().fill('0171');
  await expect.poll(() => screen.text('Appels trouvés')).not.toContain('555-0142');
  await centre.kill();
  await screen.shows(scope, 'Seuls les appels de ce poste', 'ne peut pas joindre le centre');
});
