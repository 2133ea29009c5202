import { expect, onTestFinished, test } from 'vitest';
import { startTraining } from '../../electron/simulator/training.ts';
import { ManualClock } from '../support/manual-clock.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { withBrowser } from '../support/screen.ts';

const { openScreen } = withBrowser();

test('a trainee makes a month of history, and reads its patterns by carrier and period', async () => {
  const training = await startTraining({
    dataDir: scratchFolder(),
    clock: new ManualClock(),
    release: 'test',
    language: 'en',
  });
  onTestFinished(() => training.close());
  const screen = await openScreen(training);
  const { page } = screen;
  const choice = (name) => page.getByRole('combobox', { name });
  const review = page.locator('main.review');
  const median = async () =>
    Number(/half within (\d+) s/.exec(await screen.text('Time to a Phase II fix'))[1]);
  await screen.button('Review').click();
  await page.locator('.sign-in button').click();
  await page.getByRole('tab', { name: 'Patterns' }).click();
  await screen.shows(review, 'No calls in this period');

  await screen.button('Make a month').click();
  await review.getByText('The practice month is ready').waitFor({ timeout: 60_000 });
  await screen.region('Calls by hour').waitFor();
  await expect.poll(() => screen.text(page.locator('.incomplete')), { timeout: 60_000 }).toBe('');
  await screen.shows('Location errors', 'Handset not placed · Code 6');
  await screen.shows('Link uptime', 'practice-13', '37 min', '48 min');
  expect(await screen.region('Calls by hour').getByRole('row').count()).toBe(25);
  await screen.photograph('patterns');
  await screen.isAccessible();

  await choice('Carrier').selectOption('PRETEND MOBILITY');
  const quick = await median();
  await choice('Carrier').selectOption('MIRAGE SANS-FIL');
  expect(await median()).toBeGreaterThan(2 * quick);
  await screen.shows('Missed calls: time until handled', 'No missed calls');

  await screen.field('First day').last().fill('2020-01-01');
  await screen.field('Last day').last().fill('2019-01-01');
  await screen.shows(review, 'a last day that is not before it');
  await screen.field('Last day').last().fill('2020-01-31');
  await screen.shows(review, 'No calls in this period', 'No journal covers this period');
}, 150_000);
