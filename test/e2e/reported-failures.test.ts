/** Each test is a way in which a 9-1-1 centre has been reported to lose a caller. */
import { expect, test } from 'vitest';
import { fix, locationError, phase1, wireline } from '../support/messages.ts';
import { fixAt, sampleton } from '../support/sampleton.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();

test('a fix 2 km beyond the map’s data is shown, plotted and called outside', async () => {
  const { ali, screen } = await openConsole({ settings: { map: sampleton() } });
  const call = phase1();
  await ali.push(call);
  await screen.shows('Caller', 'Cell tower, not the caller');
  const beyond = fixAt(2900, 0, 60);
  await ali.push(fix(call, beyond));
  await screen.shows('Caller', `${beyond.latitude}, ${beyond.longitude}`);
  await screen.shows('Caller', 'Outside the service area', 'Outside the map’s data');
  await screen.lacks('Caller', 'None inside the outline');
  await expect.poll(() => screen.circle()).toEqual({ metres: expect.closeTo(60, -1), inView: true });
  expect(await screen.page.locator('.leaflet-container .mark-current').count()).toBe(1);
  await screen.photograph('outside');
});

test('coordinates always carry the name of their format, so none is read out as another', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(fix(phase1(), { latitude: '45.5017', longitude: '-73.5673' }));
  for (const named of [
    'decimal degrees 45.50170, -73.56730',
    `degrees, minutes, seconds 45°30'06.1"N 73°34'02.3"W`,
    `degrees, decimal minutes 45°30.102'N 73°34.038'W`,
    'UTM, WGS 84 18T 611',
    'MGRS, WGS 84 18T XR 11',
    'decimal degrees 45.50170, -73.56730',
  ]) {
    await screen.shows('Caller', named);
    await screen.page.keyboard.press('Alt+G');
  }
});

test('one key copies the exact coordinates, their uncertainty and the time of the fix', async () => {
  const { ali, screen } = await openConsole();
  await screen.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await ali.push(fix(phase1(), { latitude: '46.234567', fixedAt: '2026-06-04T19:50:42.000Z' }));
  await screen.shows('Caller', '46.234567');
  await screen.page.keyboard.press('Alt+C');
  await screen.shows('Caller', 'Summary copied');
  expect((await screen.page.evaluate(() => navigator.clipboard.readText())).split('\n')).toEqual(
    expect.arrayContaining([
      "Caller's location: 46.234567, -63.12789 (decimal degrees)",
      'Uncertainty: Within 180 m; 90% confidence',
      'Time of fix: 2026-06-04, 19:50:42 UTC',
      'Callback number: 902-555-0163',
    ]),
  );
});

test('South for North is plain to see, and so is the database’s doubt', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(wireline({ postDirectional: 'N' }));
  await screen.shows('Caller', '142 MAPLE ST N north');
  await screen.lacks('Caller', 'south', 'Suspect');
  await ali.push(wireline({ postDirectional: 'S', errorFlag: 'Y' }));
  await screen.shows('Caller', '142 MAPLE ST S south', 'Suspect address');
  await screen.lacks('Caller', 'north');
});

test('a call that the network failed to locate prompts a rebid after 35 s', async () => {
  const { ali, clock, screen } = await openConsole();
  await ali.push(locationError());
  clock.advance(34_000);
  await screen.rebidIs('grey', 'Available in 1 s');
  clock.advance(1000);
  await screen.rebidIs('alive', 'Suggested: no fix yet');
});

test('the first of three quick calls is one click away, with its own number and fix', async () => {
  const { ali, screen } = await openConsole();
  for (const digit of [1, 2, 3]) {
    await ali.push(fix(phase1({ number: `902555017${digit}` }), { latitude: `46.2${digit}000` }));
  }
  await screen.shows('Caller', '902-555-0173');
  await screen.button('902-555-0171', screen.region('Calls at this position')).click();
  await screen.shows('Caller', '902-555-0171', '46.21000');
  await screen.lacks('Caller', '0172', '0173', '46.22000', '46.23000');
});
