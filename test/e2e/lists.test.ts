import { expect, test } from 'vitest';
import { fix, missed, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();

test('a missed call is reached by keys, and its half-typed note survives an arriving call', async () => {
  const { workstation, ali, screen } = await openConsole();
  const { keyboard } = screen.page;
  for (let last = 0; last < 7; last++) await ali.push(missed(wireline({ number: `902555018${last}` })));
  await ali.push(missed(fix(undefined, { number: '9025550187' })));
  await expect.poll(() => screen.text('Missed calls')).toMatch(/902-555-0187.*[4-7] more not in view/);
  for (const key of ['Alt+M', 'End', 'ArrowUp', 'ArrowDown', 'Enter']) await keyboard.press(key);
  await screen.shows('Caller', '902-555-0187');
  await expect.poll(() => screen.circle()).toMatchObject({ inView: true });
  await screen.field('Note on 902-555-0187').fill('Called back,');
  await screen.photograph('missed-note');
  await screen.isAccessible();
  await ali.push(wireline());
  await screen.shows('Caller', '902-555-0142');
  await keyboard.press('Alt+K');
  await keyboard.type(' all is well');
  await keyboard.press('Enter');
  await keyboard.press('Alt+H');
  await screen.shows('Recent calls', 'Called back, all is well');
  expect(workstation.view().missed).toHaveLength(7);
});

test('another position’s call is opened, then taken, and lists follow the coordinate format', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(fix(undefined, { position: '4' }));
  await screen.shows('Other positions', '46.23456, -63.12789 (decimal degrees)');
  await screen.button('902-555-0163').click();
  await screen.shows('Caller', 'only looking');
  await screen.page.keyboard.press('Alt+G');
  await screen.shows('Other positions', '46°14');
  await screen.button('Take call', screen.region('Other positions')).click();
  await screen.shows('Calls at this position', '902-555-0163', '46°14');
  await screen.page.keyboard.press('Alt+H');
  await screen.shows('Recent calls', '46°14');
});
