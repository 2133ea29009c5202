/**
 * As much of the `electron` module as the desktop shell uses, with a Chromium page behind each window.
 * It follows Electron's documentation. It cannot show that Electron does.
 */
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { vi } from 'vitest';

/** Chromium alone knows no custom scheme. This secure origin stands in, and every request is answered here. */
const STAND_IN = 'https://app.test/';
const APP = 'ali-console://app/';

/** Gives whether a listener cancelled the event. */
export function emitCancellable(emitter, name, details = {}) {
  const preventDefault = vi.fn();
  emitter.emit(name, { ...details, preventDefault });
  return preventDefault.mock.calls.length > 0;
}

/** Runs in the page. As in a sandbox, the preload is a CommonJS body that can require only `electron`. */
function runPreload(preload) {
  const listeners = new Map();
  const on = (channel) => listeners.get(channel) ?? [];
  const electron = {
    contextBridge: {
      exposeInMainWorld: (name, api) => Object.assign(window, { [name]: Object.freeze(api) }),
    },
    ipcRenderer: {
      invoke: (channel, argument) => window.toMain(channel, argument),
      on: (channel, listener) => listeners.set(channel, [...on(channel), listener]),
      removeListener: (channel, listener) =>
        listeners.set(
          channel,
          on(channel).filter((each) => each !== listener),
        ),
      listenerCount: (channel) => on(channel).length,
    },
  };
  window.fromMain = (channel, value) => {
    for (const listener of on(channel)) listener({}, value);
  };
  preload((name) => {
    if (name !== 'electron') throw new Error(`A sandboxed preload cannot require ${name}.`);
    return electron;
  }, {});
}

class WebContents extends EventEmitter {
  mainFrame = { parent: null, url: '' };
  session = Object.assign(new EventEmitter(), {
    setPermissionRequestHandler: vi.fn(),
    setPermissionCheckHandler: vi.fn(),
    setSpellCheckerEnabled: vi.fn(),
  });
  setWindowOpenHandler = vi.fn();
  /** The text of each job that reached the printer. */
  printed = [];
  hasPrinter = true;
  /** The Playwright page, while the window has a renderer. */
  page;
  /** Uncaught errors and console errors, which include breaches of the content security policy. */
  errors = [];
  destroyed = false;
  #world;
  #preload;
  #devTools;

  constructor(world, preload) {
    super();
    this.#world = world;
    this.#preload = preload;
  }

  isDestroyed = () => this.destroyed;

  send(channel, value) {
    if (this.destroyed) throw new TypeError('Object has been destroyed');
    // As in Electron, a message to a page that is going away is lost.
    this.page
      ?.evaluate((message) => window.fromMain(...message), [channel, structuredClone(value)])
      .catch(() => undefined);
  }

  async loadURL(url) {
    const { context, handlers, schemes } = this.#world;
    const page = await context.newPage();
    // Attached now, since a hung page would not answer later.
    this.#devTools = await context.newCDPSession(page);
    page.on('crash', () => {
      if (this.page === page) this.page = undefined;
      this.emit('render-process-gone', {}, { reason: 'crashed' });
      page.close().catch(() => undefined);
    });
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    await page.route('**', async (route) => {
      const asked = route.request();
      const init = { method: asked.method(), headers: asked.headers() };
      const request = new Request(asked.url().replace(STAND_IN, APP), init);
      const response = await schemes.get(new URL(url).protocol)(request);
      const body = Buffer.from(await response.arrayBuffer());
      await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
    });
    await page.exposeFunction('toMain', (channel, argument) =>
      handlers.get(channel)({ sender: this, senderFrame: this.mainFrame }, argument),
    );
    await page.addInitScript(
      `(${runPreload})((require, exports) => {${readFileSync(this.#preload, 'utf8')}\n})`,
    );
    this.mainFrame.url = url;
    this.page = page;
    await page.goto(url.replace(APP, STAND_IN));
  }

  print = vi.fn(async (_options, callback) => {
    if (!this.hasPrinter) return callback(false, 'Print job failed');
    await this.page.emulateMedia({ media: 'print' });
    this.printed.push(await this.page.locator('body').innerText());
    await this.page.emulateMedia({ media: null });
    callback(true, '');
  });

  printToPDF = vi.fn(({ pageSize, generateTaggedPDF }) =>
    this.page.pdf({ format: pageSize, tagged: generateTaggedPDF }),
  );

  /** Chromium really ends the page's process, even a hung one, and so never answers. */
  forcefullyCrashRenderer = vi.fn(() => {
    this.page = undefined;
    this.#devTools.send('Page.crash').catch(() => undefined);
  });
}

export function electronDouble({ context, userData, isPackaged = true, isFirstInstance = true }) {
  const world = { context, handlers: new Map(), schemes: new Map() };
  const windows = [];
  const exit = Promise.withResolvers();
  let ready = false;
  const needsReady = (expected, action) =>
    vi.fn((...args) => {
      if (ready !== expected)
        throw new Error(`This must be called ${expected ? 'after' : 'before'} the app is ready.`);
      return action?.(...args);
    });

  const app = Object.assign(new EventEmitter(), {
    isPackaged,
    getPath: (name) => ({ userData, documents: userData, downloads: userData })[name],
    getVersion: () => '0.0.0',
    requestSingleInstanceLock: () => isFirstInstance,
    async whenReady() {
      await new Promise(setImmediate);
      ready = true;
    },
    exit: exit.resolve,
    quit() {
      app.emit('before-quit');
      if (!windows.every((window) => window.tryToClose())) return;
      if (!emitCancellable(app, 'will-quit')) app.exit(0);
    },
  });

  class BrowserWindow extends EventEmitter {
    maximized = false;
    minimized = false;
    focus = vi.fn();
    moveTop = vi.fn();
    maximize = () => Object.assign(this, { maximized: true });
    restore = () => Object.assign(this, { minimized: false });
    isMaximized = () => this.maximized;
    isMinimized = () => this.minimized;
    isDestroyed = () => this.webContents.destroyed;
    getNormalBounds = () => this.bounds;

    constructor(options) {
      super();
      needsReady(true)();
      const { x = 0, y = 0, width, height, webPreferences } = options;
      Object.assign(this, { options, bounds: { x, y, width, height } });
      this.webContents = new WebContents(world, webPreferences.preload);
      windows.push(this);
    }

    tryToClose() {
      if (this.isDestroyed()) return true;
      if (emitCancellable(this, 'close')) return false;
      this.webContents.destroyed = true;
      this.webContents.emit('destroyed');
      return true;
    }

    close() {
      if (this.tryToClose()) app.emit('window-all-closed');
    }
  }

  const electron = {
    app,
    BrowserWindow,
    Menu: { setApplicationMenu: vi.fn(), buildFromTemplate: vi.fn() },
    dialog: {
      showErrorBox: vi.fn(),
      showSaveDialog: vi.fn(async () => ({ canceled: true, filePath: '' })),
      showMessageBox: vi.fn(async (_, { cancelId }) => ({ response: cancelId })),
    },
    ipcMain: Object.assign(new EventEmitter(), {
      handle: (channel, handler) => world.handlers.set(channel, handler),
    }),
    powerSaveBlocker: { start: needsReady(true) },
    protocol: {
      registerSchemesAsPrivileged: needsReady(false),
      handle: needsReady(true, (scheme, handler) => world.schemes.set(`${scheme}:`, handler)),
    },
    screen: {
      getAllDisplays: needsReady(true, () => [{ workArea: { x: 0, y: 0, width: 1920, height: 1040 } }]),
    },
  };
  return { ...world, electron, windows, exited: exit.promise };
}
