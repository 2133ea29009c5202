import { chromium } from 'playwright-core';
import { findBrowser } from '../../scripts/find-browser.ts';

/** Chromium would start these for every profile: its address bar is two web pages, and a spare process waits for a third. */
const UNUSED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'InitialWebUI',
  'WebUIReloadButton',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
];
/** Only the last `--disable-features` counts, so those of Playwright's that matter here are given again. */
const PLAYWRIGHT_DISABLES = [
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'PaintHolding',
  'OptimizationHints',
  'NetworkTimeServiceQuerying',
  'AimEnabled',
  'PreconnectToSearch',
];
const LEAN = [
  '--disable-gpu',
  '--disable-software-rasterizer',
  `--disable-features=${[...UNUSED_FEATURES, ...PLAYWRIGHT_DISABLES]}`,
];

function launchOptions({ args = [], ...options } = {}) {
  const executablePath = findBrowser();
  if (!executablePath) {
    throw new Error(
      'No Chrome, Edge or Chromium was found. Run `npm test`, which gets one, or set CHROMIUM.',
    );
  }
  return { executablePath, args: [...LEAN, ...args], ...options };
}

export const launchBrowser = (options) => chromium.launch(launchOptions(options));

/** A browser that keeps its storage in `folder`, as a call-taker's does. */
export const launchProfile = (folder) => chromium.launchPersistentContext(folder, launchOptions());
