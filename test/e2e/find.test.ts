import { expect, test } from 'vitest';
import { alert, callTerminated, fix, missed, phase1, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';
import { PASSWORD, SUPERVISOR } from '../support/supervisor.ts';

const { openConsole } = withBrowser();
const TEXT = 'Number, name, street or CallId';

test('a supervisor finds a call, gives way to a live one, and comes back to the same place', async () => {
  const { workstation, clock, ali, screen } = await openConsole();
  const { page } = screen;
  const elsewhere = { position: '18' };
  await ali.push(wireline({ ...elsewhere, customerName: 'RENÉE CÔTÉ' }));
  await ali.push(fix(phase1(elsewhere)));
  await ali.push(missed(wireline({ number: '9025550188', streetName: 'MILL' })));

  await page.keyboard.press('Alt+F9');
  await screen.field('Supervisor name').fill(SUPERVISOR);
  await screen.field('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await screen.shows('Calls found', '1 to 3 of 3', 'Cell tower, not the caller: 60 SUMMIT RD');
  await screen.shows(page.getByRole('main'), 'Review: not live', 'Missed calls waiting: 1');
  await screen.photograph('find-all');
  expect((await screen.region('Calls found').boundingBox()).height).toBeGreaterThan(500);
  await page.keyboard.type('renee cote');
  await screen.shows('Calls found', '1 to 1 of 1', '902-555-0142');
  await page.keyboard.press('Enter');
  const searches = async () =>
    (await workstation.entries()).filter(({ act }) => act?.kind === 'search').map(({ act }) => act.subject);
  await expect.poll(searches).toContain('{"text":"renee cote"}');
  expect((await searches()).length).toBeLessThan(4);

  await screen.field(TEXT).fill('');
  await screen.field('Near (latitude, longitude)').fill('46.23456, -63.12345');
  await screen.button('Pick on the map').click();
  await page.locator('.search-area').waitFor();
  await page.locator('.point-picker .leaflet-container').click();
  expect(await screen.field('Near (latitude, longitude)').inputValue()).toMatch(/^46\.23\d+, -63\.12\d+$/);
  await screen.shows('Calls found', '1 to 1 of 1', '902-555-0163');
  ali.send(alert('ALI maintenance at midnight'));
  await screen.shows(page.getByRole('main'), 'ALI maintenance at midnight');
  await screen.photograph('find-near');
  await screen.isAccessible();

  const live = phase1({ number: '9025550199' });
  await ali.push(fix(live, { uncertainty: '80' }));
  await screen.shows('Caller', '902-555-0199');
  await screen.lacks(page.getByRole('main'), 'not live');
  await expect.poll(async () => (await screen.circle())?.inView).toBe(true);
  clock.advance(36_000);
  await screen.rebidIs('alive', 'Rebid');
  await page.keyboard.press('Alt+R');
  await ali.next('Request');
  ali.send(callTerminated(live));
  await screen.shows('Caller', 'Ended');

  await page.keyboard.press('Alt+F9');
  await screen.shows('Calls found', '1 to 2 of 2', '902-555-0199', 'Rebid');
  await screen.button('Sign out').click();
  await screen.shows('Supervisor sign-in', 'Password');
  expect(await page.locator('main.review').count()).toBe(0);
});
