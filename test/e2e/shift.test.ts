import { expect, test } from 'vitest';
import { alert, fix, missed, phase1, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();

/** Runs in the page. Notes what real Web Audio is asked to play, and what the live regions are given. */
function listen() {
  Object.assign(window, { played: [], spoken: [] });
  const { start } = OscillatorNode.prototype;
  OscillatorNode.prototype.start = function (when) {
    if (played.at(-1) !== this.type) played.push(this.type);
    start.call(this, when);
  };
  new MutationObserver((changes) => {
    const live = changes.filter(({ target }) =>
      (target.closest ? target : target.parentElement)?.closest('[aria-live], [role=alert], [role=status]'),
    );
    spoken.push(
      ...live
        .flatMap(({ addedNodes, target }) => (target.data ? [target] : [...addedNodes]))
        .map((node) => node.textContent),
    );
  }).observe(document, { subtree: true, childList: true, characterData: true });
}

/** Runs in the page. A driven browser counts the driver as a person, so the refusal to sound is made here. */
function blockAudio() {
  window.AudioContext = class extends AudioContext {
    constructor() {
      super();
      this.suspend();
    }
  };
}

test('preferences apply at once beside the live call, fit every size of screen, and survive a reload', async () => {
  const { ali, screen } = await openConsole();
  const { page } = screen;
  await ali.push(fix());
  await ali.push(missed());
  await screen.shows('Caller', '46.23456');
  await page.keyboard.press('Alt+p');
  const overflowing = () =>
    page.evaluate(() =>
      [...document.querySelectorAll('html, .status-bar, .column, .caller')]
        .filter(
          (each) =>
            each.scrollWidth > each.clientWidth ||
            (each.matches('html') && each.scrollHeight > each.clientHeight),
        )
        .map((each) => each.className || each.tagName),
    );
  for (const theme of ['dark', 'light']) {
    await screen.field('Theme').selectOption(theme);
    for (const [width, height] of [
      [3840, 2160],
      [1920, 1080],
      [1366, 768],
    ]) {
      await page.setViewportSize({ width, height });
      await expect.poll(overflowing).toEqual([]);
      await screen.photograph(`${theme}-${width}`);
    }
  }
  await screen.field('Text size').selectOption('largest');
  await screen.field('Language').selectOption('fr');
  await screen.shows('Préférences', 'Taille du texte');
  await screen.photograph('largest');
  expect(await overflowing()).toEqual([]);
  expect(
    await page.locator('.callback').evaluate((each) => each.getBoundingClientRect().bottom),
  ).toBeLessThan(768);
  await page.keyboard.press('Escape');
  expect(await screen.region('Préférences').count()).toBe(0);

  await page.reload();
  const applied = () =>
    page.evaluate(() => {
      const { colorScheme, fontSize } = getComputedStyle(document.documentElement);
      return [document.documentElement.lang, document.title, colorScheme, fontSize];
    });
  await expect.poll(applied).toEqual(['fr', expect.stringContaining('localisation'), 'light', '20px']);
});

test('a key presses its control once, even from a text field, and never reaches the browser', async () => {
  const { ali, clock, screen, workstation } = await openConsole();
  const { page } = screen;
  const keyDown = (details) =>
    page.evaluate(
      (each) =>
        window.dispatchEvent(new KeyboardEvent('keydown', { altKey: true, cancelable: true, ...each })),
      details,
    );
  await ali.push(fix());
  await ali.push(missed());
  await ali.push(alert('FIRST'));
  await ali.push(alert('SECOND'));
  await screen.shows('Alarms and notices', 'SECOND');
  expect(await page.getByRole('button', { name: 'End call', exact: true }).count()).toBe(1);

  for (const key of ['r', 'd', 'ArrowLeft']) expect(await keyDown({ key })).toBe(false);
  expect(await keyDown({ key: 'x', repeat: true })).toBe(false);
  expect(await keyDown({ key: 'x', ctrlKey: true })).toBe(true);
  await page.keyboard.press('Alt+x');
  await expect.poll(() => screen.text('Alarms and notices')).not.toContain('second');
  await screen.shows('Alarms and notices', 'FIRST');

  await page.keyboard.press('Alt+m');
  expect(await screen.region('Missed calls').locator('button:focus').count()).toBe(1);
  await page.keyboard.press('Alt+v');
  expect(await screen.field('Telephone number').and(page.locator(':focus')).count()).toBe(1);
  await screen.field('Reason').fill('Open');
  clock.advance(35_000);
  await screen.rebidIs('alive', 'Ask for a new location');
  await page.keyboard.press('Alt+r');
  await ali.nextRequest();
  await page.keyboard.type(' line');
  expect(await screen.field('Reason').inputValue()).toBe('Open line');

  await page.keyboard.press('Alt+e');
  await screen.button('Confirm end').waitFor();
  expect(workstation.onScreen().ended).toBeUndefined();
  await page.keyboard.press('Alt+e');
  await screen.shows('Caller', 'Ended');
});

test('news is sounded and spoken once, a mute spares the lost link, and a reload is quiet', async () => {
  const { ali, clock, screen } = await openConsole({ beforeLoad: listen });
  const { page } = screen;
  const played = () => page.evaluate(() => window.played);
  const spoken = () => page.evaluate(() => window.spoken);
  await screen.button('Preferences').click();
  await expect.poll(() => screen.button('Play').click().then(played)).toEqual(['sine']);
  await ali.push(missed());
  await expect.poll(played).toEqual(['sine', 'triangle']);
  const call = phase1();
  await ali.push(call);
  await screen.shows('Caller', 'Not located');
  await ali.push(fix(call));
  await screen.rebidIs('grey', 'Available in 35 s');
  clock.advance(5000);
  await screen.rebidIs('grey', 'Available in 30 s');
  expect(await spoken()).toEqual([
    expect.stringMatching(/^Missed call from 902/),
    expect.stringMatching(/^New call from 902.*Not located/),
    expect.stringMatching(/^New location for 902.*Within/),
  ]);

  await page.reload();
  await screen.button('Preferences').click();
  await screen.shows('Caller', '46.23456');
  expect([await played(), await spoken()]).toEqual([[], []]);
  for (const name of ['New location', 'Missed call']) await screen.field(name).uncheck();
  await screen.shows(page.getByRole('banner'), 'Muted');
  await ali.push(missed());
  await ali.push(wireline());
  await ali.close();
  await expect.poll(played).toEqual(['sawtooth']);
});

test('the status bar says when the browser blocks sound, until a key lets it through', async () => {
  const { screen } = await openConsole({ beforeLoad: blockAudio });
  await screen.button('Sound is blocked').waitFor();
  await screen.isAccessible();
  await screen.page.keyboard.press('Alt+b');
  await screen.button('Sound is blocked').waitFor({ state: 'detached' });
});
