import { expect, test } from 'vitest';
import { fix, phase1, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();

async function expectCircle(screen, radius) {
  await expect.poll(async () => Math.abs((await screen.circle())?.metres / radius - 1)).toBeLessThan(0.03);
  await expect.poll(async () => (await screen.circle()).inView).toBe(true);
}

test('the circle is true to scale and wholly in view from 8 m to 5,000 m, and wide past 300 m', async () => {
  const { ali, screen } = await openConsole();
  for (const radius of [8, 300, 301, 5000]) {
    await ali.push(fix(phase1(), { uncertainty: String(radius) }));
    await screen.shows('Caller', `Within ${radius.toLocaleString('en')} m`);
    await expectCircle(screen, radius);
    expect((await screen.text('Caller')).includes('wide')).toBe(radius > 300);
    await screen.photograph(`circle-${radius}`);
  }
});

test('the circle returns to view after a resize, and on Recentre', async () => {
  const { ali, screen } = await openConsole();
  await screen.page.setViewportSize({ width: 1920, height: 1080 });
  await ali.push(fix());
  await expectCircle(screen, 180);
  await screen.photograph('large');
  await screen.page.setViewportSize({ width: 1100, height: 620 });
  await expectCircle(screen, 180);
  await screen.button('Zoom in').click();
  await expect.poll(async () => (await screen.circle()).inView).toBe(false);
  await screen.button('Recentre').click();
  await expectCircle(screen, 180);
});

test('an unknown uncertainty draws a dot on the labelled backdrop, and no circle', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(fix(phase1(), { uncertainty: undefined }));
  await screen.shows('Caller', '46.23456', 'Uncertainty unknown');
  await expect
    .poll(() => screen.page.locator('.graticule').textContent())
    .toMatch(/46\.23\d*°N.*63\.12\d*°W/);
  expect(await screen.page.locator('.mark-current').count()).toBe(1);
  expect(await screen.circle()).toBeUndefined();
});

test('invalid coordinates are shown as received, flagged and not plotted', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(fix(phase1(), { latitude: '96.5', longitude: '-63.1' }));
  await screen.shows('Caller', '96.5, -63.1', 'Invalid coordinates');
  await screen.shows('Map', 'coordinates received are invalid');
  expect(await screen.page.locator('.mark-current').count()).toBe(0);
  await screen.photograph('unplottable');
});

test('nothing of the last call stays on the map', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(fix());
  await expectCircle(screen, 180);
  await ali.push(wireline());
  await screen.shows('Map', 'Nothing to plot');
  expect(await screen.page.locator('.leaflet-overlay-pane path').count()).toBe(0);
});

test('a map that throws leaves the record on screen, and can be tried again', async () => {
  const { ali, screen } = await openConsole({
    beforeLoad: () => {
      const { observe } = ResizeObserver.prototype;
      ResizeObserver.prototype.observe = function (element) {
        if (!window.repaired) throw new Error('Broken for this test');
        observe.call(this, element);
      };
    },
  });
  await ali.push(fix());
  await screen.shows('Caller', '46.23456');
  await screen.shows(screen.page.getByRole('main'), 'The map could not be drawn');
  await screen.page.evaluate('window.repaired = true');
  await screen.button('Try again').click();
  await screen.region('Map').waitFor();
  await expectCircle(screen, 180);
});
