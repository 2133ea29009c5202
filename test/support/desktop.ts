import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { electronDouble } from './electron-double.ts';
import { packed } from './packed.ts';
import { scratchFolder } from './scratch-folder.ts';
import { newSite } from './site.ts';

function processListeners() {
  return process.eventNames().flatMap((name) => process.listeners(name).map((listener) => [name, listener]));
}

/**
 * Runs the built desktop app from a copy of the files in the real app.asar. The only package within its reach is
 * the double, so Electron's download cannot start. Under node_modules, vitest leaves the bundle as it is.
 */
export async function startDesktop({ browser, args, ...options }) {
  const modules = join(scratchFolder(), 'node_modules');
  const appDir = join(modules, 'app');
  cpSync((await packed()).app, appDir, { recursive: true });
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
  const double = electronDouble({ context, ...options });
  mkdirSync(join(modules, 'electron'));
  writeFileSync(join(modules, 'electron/package.json'), '{"type": "module", "exports": "./index.js"}');
  writeFileSync(
    join(modules, 'electron/index.js'),
    `export default globalThis.electronDouble;
     export const { ${Object.keys(double.electron)} } = globalThis.electronDouble;`,
  );
  const before = new Set(processListeners().map(([, listener]) => listener));
  onTestFinished(async () => {
    for (const [name, listener] of processListeners()) if (!before.has(listener)) process.off(name, listener);
    double.electron.app.quit();
    await double.exited;
    await context.close();
  });

  const { argv } = process;
  globalThis.electronDouble = double.electron;
  process.argv = ['ali-console-desktop', '--a-chromium-switch', ...args];
  try {
    await import(pathToFileURL(join(appDir, manifest.main)).href);
  } finally {
    process.argv = argv;
  }
  return double;
}

/** Starts the app at a site, a new one unless given, and waits for its window to show something. */
export async function openDesktop({ browser, site, userData = scratchFolder() }) {
  const { args, port } = site ?? (await newSite());
  const desktop = await startDesktop({ browser, args, userData });
  await expect.poll(() => desktop.windows[0]?.webContents.page?.locator('body').innerText()).toBeTruthy();
  const [window] = desktop.windows;
  const contents = window.webContents;
  const region = (name) => contents.page?.getByRole('region', { name, exact: true }).innerText();
  return { ...desktop, window, contents, region, caller: () => region('Caller'), port };
}
