import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { startWebHost } from '../../electron/web/web-host.ts';
import { axeFaults, keyFaults } from './accessibility.ts';
import { launchBrowser } from './browser.ts';
import { ROOT } from './build.ts';
import { startWorkstation } from './workstation.ts';

/** The page's monotonic clock moves only when a test moves it, as the station's does. */
function holdPageClock() {
  let now = 0;
  performance.now = () => now;
  window.advanceClock = (milliseconds) => {
    now += milliseconds;
  };
}

/** The built console in a real browser, read as a call-taker reads it: by names and visible text. */
class Screen {
  /** Uncaught errors and breaches of the content security policy. A test fails if any is left here. */
  errors = [];

  constructor(page) {
    this.page = page;
    page.on('pageerror', ({ message }) => this.errors.push(message));
    page.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) this.errors.push(message.text());
    });
  }

  region = (name) => this.page.getByRole('region', { name, exact: true });
  button = (name, within = this.page) => within.getByRole('button', { name: new RegExp(`^${name}`) }).first();
  field = (name) => this.page.getByLabel(name, { exact: true });

  /** A region's visible text, in lower case because the style sheet sets some of it in capitals. */
  async text(place) {
    const locator = typeof place === 'string' ? this.region(place) : place;
    return (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ').toLowerCase();
  }

  async shows(place, ...values) {
    for (const value of values) await expect.poll(() => this.text(place)).toContain(value.toLowerCase());
  }

  /** Does not wait: first await something that shows that the screen has caught up. */
  async lacks(place, ...values) {
    const text = await this.text(place);
    expect(text).not.toBe('');
    for (const value of values) expect(text).not.toContain(value.toLowerCase());
  }

  async rebidIs(state, caption) {
    await this.shows(this.button('Rebid'), caption);
    expect(await this.button('Rebid').isEnabled()).toBe(state === 'alive');
  }

  async lookUp(number, reason) {
    await this.button('Reverse ALI').click();
    await this.field('Telephone number').fill(number);
    await this.field('Reason').fill(reason);
    await this.button('Look up').click();
  }

  /** A circle's radius by the map's own scale bar, and whether all of it can be seen. */
  circle = (kind = 'current') =>
    this.page.evaluate((selector) => {
      const box = document.querySelector(selector)?.getBoundingClientRect();
      const map = document.querySelector('.leaflet-container').getBoundingClientRect();
      const bar = document.querySelector('.leaflet-control-scale-line');
      const [length, unit] = bar.textContent.split(' ');
      const metresPerPixel = (length * (unit === 'km' ? 1000 : 1)) / Number.parseFloat(bar.style.width);
      if (!box?.width) return undefined;
      return {
        metres: (document.querySelector(selector).getBBox().width / 2) * metresPerPixel,
        inView: box.left > map.left && box.right < map.right && box.top > map.top && box.bottom < map.bottom,
      };
    }, `.uncertainty-${kind}`);

  /** No violation of WCAG 2.2 AA in either theme, and every action in view has a key of its own. */
  async isAccessible() {
    expect.soft([...(await axeFaults(this.page)), ...(await keyFaults(this.page))]).toEqual([]);
  }

  advanceClock = (milliseconds) => this.page.evaluate((by) => window.advanceClock(by), milliseconds);

  /** Saves a picture when SCREENSHOTS names a folder. */
  async photograph(name, page = this.page) {
    const folder = process.env.SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${name}.png`) });
  }
}

/** Call once in a test file. Its tests share a browser, and each gets a profile of its own. */
export function withBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  /** `beforeLoad` runs in the page before the console does. */
  async function openScreen(backend, { beforeLoad } = {}) {
    const host = await startWebHost({ backend, port: 0, rendererDir: join(ROOT, 'dist/renderer') });
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, timezoneId: 'UTC' });
    const screen = new Screen(page);
    onTestFinished(async () => {
      await page.close();
      await host.close();
      expect(screen.errors).toEqual([]);
    });
    page.setDefaultTimeout(15_000);
    await page.addInitScript(holdPageClock);
    if (beforeLoad) await page.addInitScript(beforeLoad);
    await page.goto(host.url);
    return screen;
  }

  /** A station at position 17, one ALI connected to it, and its screen. */
  async function openConsole({ settings, ...options } = {}) {
    const workstation = await startWorkstation(settings);
    const ali = await workstation.dial();
    const screen = await openScreen(workstation.station, options);
    await screen.page.locator('.caller').waitFor();
    return { workstation, clock: workstation.clock, ali, screen };
  }

  return { openScreen, openConsole };
}
