/** The bridge over IPC, for the one window. */
import { type IpcMainInvokeEvent, ipcMain, type WebContents } from 'electron';
import type { Backend } from '../../shared/bridge/bridge.ts';
import type { Undo } from '../../shared/time.ts';
import { isOwnUrl } from './app-protocol.ts';
import { type Answers, type Channel, FEED_CHANNEL } from './channels.ts';
import type { Downloaded } from './downloads.ts';
import type { PersonalStore } from './personal-store.ts';
import type { PdfSaver } from './save-pdf.ts';
import type { Watchdog } from './watchdog.ts';

export function serveBridge(
  page: WebContents,
  backend: Backend,
  store: PersonalStore,
  watchdog: Pick<Watchdog, 'answered'>,
  pdf: PdfSaver,
  downloaded: Downloaded,
): void {
  let leaveFeed: Undo | undefined;

  /** The only way in, so that no channel goes without the check of its sender. */
  function handle<C extends Channel>(
    channel: C,
    answer: (argument: unknown) => Answers[C] | Promise<Answers[C]>,
  ): void {
    ipcMain.handle(channel, ({ sender, senderFrame }: IpcMainInvokeEvent, argument: unknown) => {
      if (sender !== page || senderFrame?.parent !== null || !isOwnUrl(senderFrame.url)) {
        throw new Error(`Only the console's own page may use ${channel}.`);
      }
      return answer(argument);
    });
  }

  function unsubscribe(): undefined {
    leaveFeed?.();
    leaveFeed = undefined;
  }

  function subscribe(): undefined {
    unsubscribe();
    leaveFeed = backend.subscribe((event) => {
      if (!page.isDestroyed()) page.send(FEED_CHANNEL, event);
    });
  }

  /** Silently, since a print dialog would halt the page and cover a call. */
  function printPage(): Promise<boolean> {
    return new Promise((resolve) => page.print({ silent: true, usePrinterDefaultPageSize: true }, resolve));
  }

  handle('ali:pong', () => watchdog.answered());
  handle('ali:print-page', printPage);
  handle('ali:make-pdf', pdf.make);
  handle('ali:save-pdf', pdf.save);
  handle('ali:downloaded', downloaded);
  handle('ali:subscribe', subscribe);
  handle('ali:unsubscribe', unsubscribe);
  handle('ali:request', (command) => backend.request(command));
  handle('ali:load-preferences', () => store.preferences());
  handle('ali:save-preferences', (preferences) => store.savePreferences(preferences));
  page.on('render-process-gone', unsubscribe);
  page.on('destroyed', unsubscribe);
}
