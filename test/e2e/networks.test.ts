import { expect, onTestFinished, test } from 'vitest';
import { startTraining } from '../../electron/simulator/training.ts';
import { ManualClock } from '../support/manual-clock.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { withBrowser } from '../support/screen.ts';

const { openScreen } = withBrowser();

test('a trainee takes calls from an ALI that is asked and from NG9-1-1, on the same screen', async () => {
  const clock = new ManualClock();
  const training = await startTraining({ dataDir: scratchFolder(), clock, release: 'test', language: 'en' });
  onTestFinished(() => training.close());
  const screen = await openScreen(training);
  const banner = screen.region('Training');
  const rebidAfter35s = async (caption) => {
    await screen.rebidIs('grey', 'Available in');
    await clock.advance(35_000);
    await screen.rebidIs('alive', caption);
    await screen.button('Rebid').click();
  };
  await screen.shows(screen.page.locator('.status-bar'), 'ALI 3 up', 'NG9-1-1 ready');
  await screen.photograph('network-bell');

  await screen.button('Network', banner).click();
  await screen.button('Wireless', banner).click();
  await screen.shows('Caller', 'tower');
  expect(await screen.button('Refresh').isEnabled()).toBe(false);
  await rebidAfter35s('Suggested');
  await screen.shows('Location update', 'fix');
  await expect.poll(() => screen.circle()).toBeDefined();
  await screen.button('Reverse ALI').click();
  await screen.field('Send as a test query').check();
  await screen.field('Telephone number').fill('902 555 0142');
  await screen.field('Reason').fill('Weekly check');
  await screen.button('Look up').click();
  await screen.shows('Reverse ALI', 'Test, not a call');
  await screen.photograph('network-nena');
  await screen.isAccessible();

  await screen.button('Network', banner).click();
  await screen.button('Wireline', banner).click();
  await screen.shows('Caller', 'SCIENCE WING', '902-555-0144');
  await screen.rebidIs('grey', 'no server to ask');
  await screen.photograph('network-by-value');
  await screen.button('Wireless', banner).click();
  await expect.poll(() => screen.text('Caller')).toMatch(/\d\.\d{5}/);
  await rebidAfter35s('');
  await screen.button('Accept').waitFor();
});
