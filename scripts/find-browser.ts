import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function installedPlaces(): string[] {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programFiles32 } = process.env;
  switch (process.platform) {
    case 'win32':
      return within(
        [PROGRAMFILES, programFiles32, LOCALAPPDATA],
        [
          'Google/Chrome/Application/chrome.exe',
          'Microsoft/Edge/Application/msedge.exe',
          'Chromium/Application/chrome.exe',
        ],
      );
    case 'darwin':
      return ['Google Chrome', 'Microsoft Edge', 'Chromium'].map(
        (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
      );
    default:
      return within(PATH.split(delimiter), [
        'google-chrome',
        'google-chrome-stable',
        'microsoft-edge',
        'chromium',
        'chromium-browser',
      ]);
  }
}

function within(folders: readonly (string | undefined)[], names: readonly string[]): string[] {
  return names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : [])));
}

/** The browser that $CHROMIUM names, else an installed Chrome, Edge or Chromium, else Playwright's own. */
export function findBrowser(): string | undefined {
  return process.env.CHROMIUM || [...installedPlaces(), chromium.executablePath()].find(existsSync);
}
