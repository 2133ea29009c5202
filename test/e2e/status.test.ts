import { expect, test } from 'vitest';
import { alert, fix, response, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';
import { scriptedBackend } from '../support/scripted-backend.ts';
import { startWorkstation } from '../support/workstation.ts';

const { openConsole, openScreen } = withBrowser();

test('each ALI’s state shows, losing both is loud, and the call is then possibly stale', async () => {
  const { workstation, ali, screen } = await openConsole();
  const bar = screen.page.getByRole('banner');
  await screen.shows(bar, 'Position 17', 'ALI 1 up', 'ALI 2 not connected');
  const second = await workstation.dial();
  await ali.push(fix());
  await ali.close();
  await screen.shows(bar, 'ALI 1 down', 'ALI 2 up');
  await screen.lacks(bar, 'No link');
  await second.close();
  await screen.shows(bar.getByRole('alert'), 'No link to any ALI');
  await screen.shows('Caller', '46.23456', 'Possibly stale');
  await screen.rebidIs('grey', 'No link');
  await screen.photograph('no-link');
});

test('working alone is said quietly, with its cause one key away, and fits in French at the largest text', async () => {
  const { screen } = await openConsole({ settings: { language: 'fr' } });
  const bar = screen.page.getByRole('banner');
  await screen.shows(bar, 'Poste autonome');
  await screen.lacks(bar, 'Relié au centre', 'pas configuré');
  await screen.page.keyboard.press('Alt+F6');
  await screen.shows('Le centre', 'pas configuré pour se relier', 'fonctionnent normalement');
  await screen.page.keyboard.press('Escape');
  await screen.page.keyboard.press('Alt+P');
  await screen.field('Taille du texte').selectOption('largest');
  await expect.poll(async () => (await bar.boundingBox()).height).toBe(45);
  expect(await bar.evaluate(({ scrollWidth }) => scrollWidth)).toBe(1366);
  await screen.photograph('alone');
});

test('an alert that breaks the schema is shown, and says so', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(alert('SWITCH WORK TONIGHT').replace(/timestamp="[^"]*"/, 'timestamp="tonight"'));
  await screen.shows(screen.page.locator('.alerts'), 'SWITCH WORK TONIGHT', 'was not valid');
});

test('when the station goes quiet the record stays, marked stale, until it speaks again', async () => {
  const { ali, clock, screen } = await openConsole();
  const bar = screen.page.getByRole('banner');
  await ali.push(fix());
  clock.advance(35_000);
  await screen.rebidIs('alive', 'Ask for a new location');
  // A pulse may still be on its way, and would start the silence again.
  await expect
    .poll(() => screen.advanceClock(4000).then(() => screen.text(bar)), { interval: 400 })
    .toContain('stopped answering');
  await screen.shows(bar, 'ALI 1 unknown');
  await screen.shows('Caller', '46.23456', 'Stale: not updating');
  await screen.rebidIs('grey', 'not answering');
  await screen.photograph('silent');
  clock.advance(1000);
  await screen.rebidIs('alive', 'Ask for a new location');
  await screen.lacks('Caller', 'Stale');
});

test('alerts and unreadable messages show beside the call until dismissed', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(fix());
  await ali.push(alert('MAINTENANCE AT 02:00 <b>TONIGHT</b>'));
  ali.send(response(wireline()).slice(0, -200));
  await screen.shows(
    'Alarms and notices',
    'MAINTENANCE AT 02:00 <b>TONIGHT</b>',
    'could not be read',
    'cut off',
  );
  await screen.lacks('Caller', 'MAPLE');
  await screen.photograph('notices');
  await screen.button('Dismiss').click();
  await expect.poll(() => screen.text('Alarms and notices')).not.toContain('could not be read');
  await screen.shows('Alarms and notices', 'MAINTENANCE');
});

test('every kind of alarm says what it means and whom to tell, for as long as it stands', async () => {
  const { station } = await startWorkstation();
  const events = [];
  station.subscribe((event) => events.push(event))();
  const [snapshot] = events;
  const alarms = [
    { kind: 'journal-failing', cause: 'the disk is full' },
    { kind: 'journal-damaged', detail: 'line 7' },
    { kind: 'disk-low', megabytes: 500 },
    { kind: 'cannot-listen', link: 'bell-aqs:9110', address: '0.0.0.0:9110', cause: 'it is in use' },
    { kind: 'sent-invalid', link: 'bell-aqs:9110', detail: 'no ID' },
  ];
  const backend = scriptedBackend({ ...snapshot, view: { ...snapshot.view, alarms } });
  const screen = await openScreen(backend);
  await screen.shows('Alarms and notices', 'not being saved to disk. Tell IT now', 'the disk is full');
  await screen.shows(
    'Alarms and notices',
    'journal is damaged',
    'less than 500 MB free',
    '0.0.0.0:9110 cannot be opened',
    'invalid message',
  );
  await screen.photograph('alarms');
  backend.emit(snapshot);
  await expect.poll(() => screen.text('Alarms and notices')).not.toContain('tell it');
});
