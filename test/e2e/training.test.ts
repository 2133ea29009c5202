import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openBackend } from '../../electron/launch/open-backend.ts';
import { SUBSCRIBERS } from '../../electron/simulator/places.ts';
import { TRAINING_CALLS } from '../../shared/bridge/vocabulary.ts';
import { ManualClock } from '../support/manual-clock.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { withBrowser } from '../support/screen.ts';
import { EXAMPLE } from '../support/trainer-guide.ts';

const { openScreen } = withBrowser();

/** A machine with no settings. The simulator runs on the station's clock, so waiting means moving it. */
async function launch(startedAs) {
  const folder = scratchFolder();
  const clock = new ManualClock();
  const places = { settingsFile: join(folder, 'settings.json'), dataDir: folder, personalDataDir: folder };
  const backend = await openBackend({ startedAs, clock, places });
  onTestFinished(() => backend.close());
  const screen = await openScreen(backend);
  async function inTime(place, words) {
    const look = () => {
      clock.advance(500);
      return screen.text(place);
    };
    await expect.poll(look).toContain(words.toLowerCase());
  }
  return { screen, clock, inTime, places };
}

test('a trainee rebids the first call after 35 s, accepts, and finds it in Recent calls', async () => {
  const { screen, clock, inTime } = await launch('checkout');
  await screen.shows('Training', 'Simulated calls only');
  await inTime(screen.button('Rebid'), 'Available in');
  clock.advance(35_000);
  await screen.button('Rebid').click();
  await inTime('Location update', 'Preview');
  const [coordinates] = (await screen.text('Location update')).match(/\d+\.\d{5,}, -\d+\.\d{5,}/);
  await screen.lacks('Caller', coordinates);
  await screen.button('Recent calls').click();
  await screen.shows('Recent calls', `Undecided ${coordinates}`);
  await screen.photograph('training');
  await screen.button('Accept').click();
  await screen.shows('Caller', coordinates);
  await screen.shows('Recent calls', `Accepted ${coordinates}`, 'Simulated');
  await screen.button('Hang up').click();
  await inTime('Caller', 'Ended');
});

test('a trainee can start every kind of call', async () => {
  const { screen, inTime } = await launch('checkout');
  await inTime('Caller', 'Within');
  const kinds = [
    ['Wireline', 'Caller', 'Wireline'],
    ['Wireless', 'Caller', 'Within'],
    ['Phase I only', 'Caller', 'Not located yet'],
    ['Phase II error', 'Caller', 'No location fix'],
    ['Missed', 'Missed calls', 'Waited'],
    ['Transferred', 'Caller', 'Transferred from'],
    ['ANI failure', 'Caller', 'ANI failure'],
    ['Anonymous', 'Caller', 'Anonymous call'],
    ['Not found', 'Caller', 'No record found'],
    ['Other position', 'Other positions', 'Take call'],
  ];
  expect(kinds).toHaveLength(TRAINING_CALLS.length);
  for (const [button, region, words] of kinds) {
    await screen.button(button, screen.region('Training')).click();
    await inTime(region, words);
    await screen.photograph(`training ${button}`);
  }
});

test('in French at the largest text, the banner keeps to one line and every agency is in view', async () => {
  const { screen, inTime } = await launch('checkout');
  await inTime('Caller', 'Outline crosses into');
  await screen.page.keyboard.press('Alt+P');
  await screen.field('Text size').selectOption('largest');
  await screen.field('Language').selectOption('fr');
  await screen.shows('Formation', 'Appels simulés');
  await screen.photograph('french-largest');
  const box = (selector) => screen.page.locator(selector).boundingBox();
  expect((await box('.training')).height).toBeLessThan(40);
  const agencies = await box('.agencies');
  expect(agencies.y + agencies.height).toBeLessThanOrEqual((await box('.caller-tools')).y + 1);
});

test('a trainee is told which numbers Reverse ALI knows, and each has a record', async () => {
  const { screen, inTime } = await launch('checkout');
  await screen.button('Reverse ALI').click();
  await screen.shows('Reverse ALI', 'Training numbers');
  const listed = (await screen.text('Reverse ALI')).match(/902-555-\d{4}/g);
  expect(listed).toHaveLength(SUBSCRIBERS.length);
  for (const [index, number] of listed.entries()) {
    await screen.lookUp(number, 'Practice');
    await inTime('Reverse ALI', SUBSCRIBERS[index].customerName);
  }
  await screen.photograph('training lookup');
});

test('an installed console with no settings says where they go, and trains only when asked', async () => {
  const { screen, inTime, places } = await launch('installed');
  await screen.shows(screen.page.getByRole('main'), 'not set up', places.settingsFile);
  expect(await screen.region('Caller').count()).toBe(0);
  await screen.photograph('set-up');
  await screen.button('Start training').click();
  await screen.shows('Training', 'Simulated calls only');
  await inTime('Caller', 'Wireless');
});

test("a trainer saves the guide's example, runs it by keys, and is told what is wrong with another file", async () => {
  const { screen, inTime, places } = await launch('checkout');
  await screen.shows('Training', 'Simulated calls only');
  const folder = join(places.dataDir, 'training', 'scenarios');
  writeFileSync(join(folder, 'library.json'), EXAMPLE);
  writeFileSync(join(folder, 'slip.json'), EXAMPLE.replace('"title"', '"titel"'));
  await screen.page.keyboard.press('Alt+F7');
  await screen.shows('Scenarios', 'slip.json cannot be played', 'Did you mean "title"?', 'A walker', folder);
  await screen.page.keyboard.press('Tab');
  await screen.page.keyboard.press('Enter');
  await screen.shows('Scenarios', 'Playing: Lost near the library');
  await inTime('Scenarios', 'The caller is walking');
  await screen.shows('Caller', '555-0151', 'Within');
  await screen.isAccessible();
  await screen.photograph('scenario');
  await screen.button('Stop the scenario').click();
  await screen.shows('Scenarios', 'Ended: Lost near the library');
  await screen.shows('Caller', 'Ended');

  await screen.page.keyboard.press('Alt+P');
  await screen.field('Language').selectOption('fr');
  await screen.page.keyboard.press('Alt+F7');
  await screen.page.getByRole('button', { name: /Un piéton/ }).click();
  await screen.shows('Scénarios', 'Actualisez dès que possible');
  await screen.photograph('scenario in French');
  await screen.page.keyboard.press('Alt+U');
  await screen.shows('Scénarios', 'Terminé');
});
