import { app } from 'electron';
import type { Backend } from '../../shared/bridge/bridge.ts';

/** Holds the quit until the links have said goodbye and the journal is flushed, even if it comes during start-up. */
export function closeBeforeQuit(opening: Promise<Backend>): void {
  let closing = false;
  app.on('window-all-closed', () => app.quit());
  // A library under electron-store hooks these, and would otherwise end the process at once.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => app.quit());
  app.on('will-quit', async (event) => {
    event.preventDefault();
    if (closing) return;
    closing = true;
    try {
      await (await opening).close();
      app.exit(0);
    } catch (error) {
      console.error(error);
      app.exit(1);
    }
  });
}
