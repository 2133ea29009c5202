import { expect, test } from 'vitest';
import { centreForTest, joinWorkstation } from '../support/joined.ts';
import { missed, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';
import { signIn } from '../support/supervisor.ts';

const { openScreen } = withBrowser();

test('a colleague clears missed calls without costing a note or the call on screen, and is named', async () => {
  const centre = await centreForTest();
  const [here, there] = await Promise.all(
    ['desk-17', 'desk-18'].map((name) => joinWorkstation(centre, name)),
  );
  const alis = await Promise.all([here.dial(), there.dial()]);
  for (const number of ['9025550187', '9025550188', '9025550189']) {
    const call = missed(wireline({ number }));
    await Promise.all(alis.map((ali) => ali.push(call)));
  }
  const markThere = (note) => there.request({ type: 'mark-handled', call: there.view().missed[0].key, note });
  const screen = await openScreen(here.station);
  const { page } = screen;
  await screen.button('902-555-0188').click();
  await screen.field('Note on 902-555-0188').pressSequentially('No ans');
  await page.evaluate(() => {
    const list = document.querySelector('[data-moved]');
    new MutationObserver(() => {
      if (list.dataset.moved === 'true')
        window.pointer = getComputedStyle(list.querySelector('li > button + button')).pointerEvents;
    }).observe(list, { attributes: true });
  });

  await markThere('Pocket dial');
  await markThere('Called back');
  await screen.shows('Caller', '902-555-0188', 'MAPLE', 'Missed, handled', 'Position 18', 'Called back');
  await screen.shows('Missed calls', '902-555-0188 Handled', 'Position 18');
  await screen.lacks('Missed calls', '902-555-0187');
  expect(await page.evaluate(() => window.pointer)).toBe('none');
  await page.locator('[data-moved="false"]').waitFor();
  await screen.photograph('missed-elsewhere');
  await screen.isAccessible();

  await page.keyboard.type('wer\n');
  await screen.shows('Caller', 'Position 17', 'No answer');
  await screen.lacks('Missed calls', '902-555-0188');

  await signIn(here);
  await screen.button('Review').click();
  await page.getByRole('tab', { name: 'Audit' }).click();
  await screen.shows(
    'Handled missed calls',
    'Position 18 902-555-0187',
    'Pocket dial',
    'Called back Also marked by',
    'No answer',
  );
  await screen.photograph('audit-handled');
  await page.getByRole('tab', { name: 'Calls' }).click();
  await page.getByText('902-555-0187').filter({ visible: true }).click();
  await screen.shows(page.locator('body'), 'Cleared by another position Handled');
  await screen.photograph('replay-handled');
});
