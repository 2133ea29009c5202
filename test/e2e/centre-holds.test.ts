import { expect, test } from 'vitest';
import { startHistory } from '../electron/station/centre/retention/past.ts';
import { withBrowser } from '../support/screen.ts';

const { openScreen } = withBrowser();

test('a supervisor holds a call that only the centre has, and releases the hold of a workstation that is gone', async () => {
  const { first, refs, supervisor, kept, listed } = await startHistory();
  await first.hold(refs[6]);
  await first.join();
  await expect.poll(listed, { timeout: 15_000 }).toEqual([6, 5, 4, 3]);
  await first.desk.stop();
  const machine = await supervisor({ retentionDays: 5 });
  const { station } = machine.desk;
  const typing = Promise.withResolvers();
  const screen = await openScreen({
    ...station,
    async request(command, from) {
      if (command.type === 'read-history') await typing.promise;
      return station.request(command, from);
    },
  });
  const { page } = screen;
  await screen.button('Review').click();
  await page
    .getByRole('row', { name: /CALLER OF DAY 4/ })
    .getByRole('button')
    .click();
  await screen.button('Put on hold').click();
  await page.keyboard.type('Comp');
  typing.resolve();
  await page.getByRole('slider').waitFor();
  await page.keyboard.type('laint');
  await page.keyboard.press('Enter');
  await screen.shows(page.locator('.replay-bar'), 'On hold', 'Complaint');

  await page.getByRole('tab', { name: 'Journals' }).click();
  await screen.shows(
    'Retention and holds',
    'Complaint',
    'the centre keeps calls: 5',
    'Coroner (Night supervisor, desk-17',
  );
  await screen.isAccessible();
  await screen.photograph('centre-holds');
  await screen.button('Release hold', page.getByRole('listitem').filter({ hasText: 'Coroner' })).click();
  await page.keyboard.press('Enter');
  await screen.shows('Retention and holds', 'No other workstation has a call on hold');
  await machine.join({ retentionDays: 1 });
  expect(await kept()).toEqual([4]);
});
