/** The built main process and preload, against a double of Electron that shows the real screen in Chromium. */
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DEFAULT_PREFERENCES } from '../../shared/bridge/vocabulary.ts';
import { TestAli } from '../support/ali.ts';
import { launchBrowser } from '../support/browser.ts';
import { openDesktop, startDesktop } from '../support/desktop.ts';
import { emitCancellable } from '../support/electron-double.ts';
import { fix } from '../support/messages.ts';
import { PACKING_TIMEOUT, packed } from '../support/packed.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { newSite } from '../support/site.ts';

const PAGE = 'ali-console://app/';

beforeAll(packed, PACKING_TIMEOUT);

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

const open = (options) => openDesktop({ browser, ...options });

async function showCall({ port, caller }) {
  const ali = await TestAli.open(port);
  await ali.push(fix(undefined, { latitude: '46.23456' }));
  await expect.poll(caller).toContain('46.23456');
  return ali;
}

const loadPreferences = ({ contents }) => contents.page.evaluate(() => window.aliConsole.loadPreferences());
const savePreferences = ({ contents }, value) =>
  contents.page.evaluate((each) => window.aliConsole.savePreferences(each), value);

async function quit({ window, exited }) {
  window.close();
  await exited;
}

describe('a call', () => {
  it('goes from the wire to the window, with no error and no breach of the policy', async () => {
    const desktop = await open();
    const ali = await showCall(desktop);
    await desktop.contents.page.locator('path.uncertainty-current').waitFor();
    expect(desktop.contents.errors).toEqual([]);
    await ali.close();
  });

  it('has its report printed alone and with no dialog, and a failure to print is told', async () => {
    const desktop = await open();
    const ali = await showCall(desktop);
    const { page, print, printed } = desktop.contents;
    await page.keyboard.press('Alt+W');
    await page.getByLabel('Wrong routing').check();
    await page.keyboard.press('Alt+J');
    await page.getByRole('button', { name: 'Print' }).click();
    await page.getByText('Sent to the default printer').waitFor();
    expect(print.mock.calls[0][0]).toMatchObject({ silent: true });
    expect(printed).toEqual([expect.stringContaining('46.23456')]);
    expect(printed[0]).not.toMatch(/missed calls/i);
    desktop.contents.hasPrinter = false;
    await page.keyboard.press('Alt+I');
    await page.getByText('Could not print').waitFor();
    await ali.close();
  });
});

describe('the page', () => {
  it('is sandboxed and kept awake, and has only the bridge, whose commands are checked', async () => {
    const { window, contents, electron } = await open();
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      backgroundThrottling: false,
      autoplayPolicy: 'no-user-gesture-required',
    });
    expect(electron.powerSaveBlocker.start).toHaveBeenCalledWith('prevent-display-sleep');
    expect(electron.protocol.registerSchemesAsPrivileged.mock.calls[0][0]).toMatchObject([
      { scheme: 'ali-console', privileges: { standard: true, secure: true } },
    ]);
    expect(await contents.page.evaluate(() => Object.keys(aliConsole))).toEqual([
      'subscribe',
      'request',
      'loadPreferences',
      'savePreferences',
      'printPage',
      'pdf',
      'downloaded',
    ]);
    expect(await contents.page.evaluate(() => aliConsole.request({ type: 'unknown' }))).toEqual({
      ok: false,
      refusal: 'bad-command',
    });
  });

  it('goes nowhere, opens nothing, and may only write to the clipboard', async () => {
    const { contents } = await open();
    expect(emitCancellable(contents, 'will-navigate', { url: 'https://example.test/' })).toBe(true);
    expect(emitCancellable(contents, 'will-navigate', { url: PAGE })).toBe(false);
    expect(emitCancellable(contents, 'will-attach-webview')).toBe(true);
    expect(contents.setWindowOpenHandler.mock.calls[0][0]({ url: PAGE })).toEqual({ action: 'deny' });
    const [[request]] = contents.session.setPermissionRequestHandler.mock.calls;
    const [[check]] = contents.session.setPermissionCheckHandler.mock.calls;
    for (const [permission, requestingUrl, granted] of [
      ['clipboard-sanitized-write', PAGE, true],
      ['clipboard-sanitized-write', 'https://example.test/', false],
      ['clipboard-read', PAGE, false],
      ['geolocation', PAGE, false],
    ]) {
      expect(check(contents, permission, '', { requestingUrl })).toBe(granted);
      expect(await new Promise((decide) => request(contents, permission, decide, { requestingUrl }))).toBe(
        granted,
      );
    }
  });

  it('is the only sender that any channel answers', async () => {
    const { handlers, contents } = await open();
    const strangers = [
      { sender: {}, senderFrame: contents.mainFrame },
      { sender: contents, senderFrame: null },
      { sender: contents, senderFrame: { parent: contents.mainFrame, url: PAGE } },
      { sender: contents, senderFrame: { parent: null, url: 'ali-console://application/' } },
    ];
    expect(handlers.size).toBe(10);
    for (const handler of handlers.values()) {
      for (const event of strangers) expect(() => handler(event)).toThrow("console's own page");
    }
  });

  it('comes under the policy, from a protocol that serves nothing else', async () => {
    const { schemes } = await open();
    const get = (url) => schemes.get('ali-console:')(new Request(url));
    expect((await get(PAGE)).headers.get('content-security-policy')).toContain("default-src 'none'");
    for (const url of [`${PAGE}..%2f..%2fpackage.json`, `${PAGE}../node/cli.js`, 'ali-console://other/']) {
      expect((await get(url)).status).toBe(404);
    }
  });
});

describe('starting and quitting', () => {
  it('shows set-up when there are no settings, and trains when asked', async () => {
    const site = await newSite();
    rmSync(site.config);
    const { contents, caller } = await open({ site });
    await contents.page.getByText(site.config).waitFor();
    expect(existsSync(site.dataDir)).toBe(false);
    await contents.page.getByRole('button', { name: /training/i }).click();
    await expect.poll(caller).toMatch(/555.01\d\d/);
  });

  it('leaves everything to the first instance, which comes forward', async () => {
    const { args, dataDir } = await newSite();
    const second = await startDesktop({ browser, args, isFirstInstance: false });
    expect(await second.exited).toBe(0);
    expect([second.windows, existsSync(dataDir)]).toEqual([[], false]);

    const { window, electron } = await open();
    window.minimized = true;
    electron.app.emit('second-instance');
    expect(window.minimized).toBe(false);
    expect(window.focus).toHaveBeenCalled();
  });

  it('asks once before its window closes during a live call, and stays open unless told otherwise', async () => {
    const desktop = await open();
    const ali = await showCall(desktop);
    desktop.window.close();
    desktop.window.close();
    await ali.push(fix(undefined, { latitude: '46.25555' }));
    await expect.poll(desktop.caller).toContain('46.25555');
    expect(desktop.electron.dialog.showMessageBox).toHaveBeenCalledOnce();
    await ali.close();
  });

  it.each([
    [
      'its window is closed in spite of the question',
      ({ window, electron }) => {
        electron.dialog.showMessageBox.mockResolvedValue({ response: 1 });
        window.close();
      },
    ],
    ['Windows logs off', ({ window }) => window.emit('session-end')],
    ['it gets SIGTERM', () => process.listeners('SIGTERM').at(-1)()],
  ])('says goodbye to the ALI before it exits, when %s', async (_, end) => {
    const desktop = await open();
    const ali = await showCall(desktop);
    end(desktop);
    const goodbye = await ali.next('Advisory');
    expect(goodbye.xml).toContain('GoingOutOfService');
    expect(await Promise.race([desktop.exited, 'running'])).toBe('running');
    ali.acknowledge(goodbye);
    expect(await desktop.exited).toBe(0);
  });
});

describe("a person's preferences", () => {
  it('and window survive a restart', async () => {
    const userData = scratchFolder();
    const bounds = { x: 40, y: 30, width: 1400, height: 900 };
    const first = await open({ userData });
    await savePreferences(first, { version: 1, theme: 'light', language: 'not one' });
    Object.assign(first.window, { bounds, maximized: true });
    await quit(first);

    const second = await open({ userData });
    expect(await loadPreferences(second)).toEqual({ ...DEFAULT_PREFERENCES, theme: 'light' });
    expect(second.window).toMatchObject({ bounds, maximized: true });
  });

  it.each(['utf8', 'utf16le'])('open whole from a version 1 file, saved as %s', async (encoding) => {
    const userData = scratchFolder();
    const text = readFileSync(new URL('../fixtures/preferences/v1.json', import.meta.url), 'utf8');
    writeFileSync(join(userData, 'personal.json'), text, encoding);
    const desktop = await open({ userData });
    expect(await loadPreferences(desktop)).toEqual({
      ...DEFAULT_PREFERENCES,
      ...JSON.parse(text).preferences,
    });
    expect(desktop.window).toMatchObject(JSON.parse(text).window);
  });

  it('are read past a BOM, and a window on a monitor that has gone is brought back', async () => {
    const userData = scratchFolder();
    const window = { bounds: { x: 4000, y: 0, width: 1400, height: 900 }, maximized: false };
    writeFileSync(
      join(userData, 'personal.json'),
      `\uFEFF${JSON.stringify({ preferences: { theme: 'light' }, window })}`,
    );
    const desktop = await open({ userData });
    expect((await loadPreferences(desktop)).theme).toBe('light');
    expect(desktop.window.options.x).toBeUndefined();
  });

  it('are set aside, not overwritten, when damaged', async () => {
    const userData = scratchFolder();
    writeFileSync(join(userData, 'personal.json'), '{"prefer');
    const desktop = await open({ userData });
    await savePreferences(desktop, { version: 1, theme: 'light' });
    expect((await loadPreferences(desktop)).theme).toBe('light');
    const kept = readdirSync(userData).filter((name) => name.includes('damaged'));
    expect(kept.map((name) => readFileSync(join(userData, name), 'utf8'))).toEqual(['{"prefer']);
  });

  it('fall back to the defaults when their folder cannot be used', async () => {
    const userData = join(scratchFolder(), 'a-file');
    writeFileSync(userData, '');
    expect((await loadPreferences(await open({ userData }))).theme).toBe('dark');
  });
});
