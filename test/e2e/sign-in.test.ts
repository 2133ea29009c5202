import { expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../shared/time.ts';
import { fix, phase1, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';
import { PASSWORD, SUPERVISOR } from '../support/supervisor.ts';
import { startWorkstation } from '../support/workstation.ts';

const { openScreen } = withBrowser();

test('older calls come with a supervisor and leave with them, and the live call stays as it is', async () => {
  const workstation = await startWorkstation();
  await (await workstation.dial()).push(wireline());
  workstation.clock.advance(20 * HOUR);
  const ali = await workstation.dial();
  await ali.push(fix());
  const screen = await openScreen(workstation.station);
  await screen.button('Recent calls').click();
  await screen.shows('Recent calls', '46.23456', 'Last 12 hours');
  await screen.lacks('Recent calls', '142 MAPLE ST', '%');

  await screen.button('Review').click();
  await screen.field('Supervisor name').fill(SUPERVISOR);
  // The form sits beside the call, and the next call takes neither its text nor its focus.
  await screen.shows('Caller', '46.23456');
  await ali.push(fix(phase1({ number: '9025550199' })));
  await screen.shows('Caller', '902-555-0199');
  const call = workstation.onScreen();
  await screen.page.keyboard.press('Tab');
  await screen.page.keyboard.type('not the password');
  await screen.field('Password').press('Enter');
  await screen.shows('Supervisor sign-in', 'The name or the password is wrong');
  expect(await screen.field('Password').inputValue()).toBe('');
  await screen.photograph('sign-in');
  await screen.isAccessible();
  await screen.field('Password').fill(PASSWORD);
  await screen.field('Password').press('Enter');
  const page = () => screen.page.locator('body').textContent();
  await expect.poll(page).toContain(`Signed in as ${SUPERVISOR}`);
  await expect.poll(page).toContain('142 MAPLE ST');
  expect(workstation.onScreen()).toBe(call);

  workstation.clock.advance(10 * MINUTE);
  await screen.field('Password').waitFor();
  await expect.poll(page).not.toMatch(/MAPLE|555-0142/);
  expect(await page()).toContain('46.23456');
});
