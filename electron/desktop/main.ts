/** The desktop app's main process. It only joins a window to a backend. */
import { parseArgs } from 'node:util';
import { app, dialog, powerSaveBlocker } from 'electron';
import { type Choices, openBackend } from '../launch/open-backend.ts';
import { causeOf } from '../station/plain-error.ts';
import { systemClock } from '../station/system-clock.ts';
import { registerAppScheme, serveAppScheme } from './app-protocol.ts';
import { saveDownloads } from './downloads.ts';
import { guardClose } from './guard-close.ts';
import { serveBridge } from './ipc.ts';
import { keepLoaded } from './keep-loaded.ts';
import { lockDown } from './lockdown.ts';
import { PersonalStore } from './personal-store.ts';
import { closeBeforeQuit } from './quit.ts';
import { pdfSaver } from './save-pdf.ts';
import { bringForward, openWindow, trimMenu } from './window.ts';

function readChoices(): Choices {
  const { values } = parseArgs({
    args: process.argv.slice(1),
    options: { config: { type: 'string' }, 'data-dir': { type: 'string' }, training: { type: 'boolean' } },
    // Chromium's own switches come on the same command line.
    strict: false,
  });
  const path = (value: unknown): string | undefined => (typeof value === 'string' && value) || undefined;
  return {
    config: path(values.config),
    dataDir: path(values['data-dir']),
    training: values.training === true,
  };
}

async function start(): Promise<void> {
  registerAppScheme();
  trimMenu();
  const opening = openBackend({ ...readChoices(), startedAs: app.isPackaged ? 'installed' : 'checkout' });
  closeBeforeQuit(opening);
  const [backend] = await Promise.all([opening, app.whenReady()]);

  serveAppScheme(backend);
  powerSaveBlocker.start('prevent-display-sleep');
  const store = new PersonalStore(app.getPath('userData'));
  const window = openWindow(store);
  guardClose(window, backend, store);
  lockDown(window.webContents);
  const downloaded = saveDownloads(window.webContents.session);
  const watchdog = keepLoaded(window.webContents, systemClock);
  serveBridge(window.webContents, backend, store, watchdog, pdfSaver(window, backend), downloaded);
  app.on('second-instance', () => bringForward(window));
  // Windows sends no quit event at log-off or shutdown.
  window.on('session-end', () => app.quit());
}

function failToStart(error: unknown): void {
  dialog.showErrorBox('ALI Console could not start', causeOf(error));
  app.exit(1);
}

// Not awaited: Electron is not ready until this module has finished loading.
if (app.requestSingleInstanceLock()) start().catch(failToStart);
else app.quit();
