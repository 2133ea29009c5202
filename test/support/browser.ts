import { chromium } from 'playwright-core';
import { findBrowser } from '../../scripts/find-browser.ts';

export function launchBrowser(options = {}) {
  const executablePath = findBrowser();
  if (!executablePath) {
    throw new Error(
      'No Chrome, Edge or Chromium was found. Run `npm test`, which gets one, or set CHROMIUM.',
    );
  }
  return chromium.launch({ executablePath, ...options });
}
