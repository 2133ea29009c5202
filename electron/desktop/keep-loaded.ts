import type { WebContents } from 'electron';
import type { Clock, Undo } from '../../shared/time.ts';
import { PAGE_URL } from './app-protocol.ts';
import { PING_CHANNEL } from './channels.ts';
import { Watchdog } from './watchdog.ts';

/** Soon enough for a live call, yet a page that dies as it loads cannot take the processor from the links. */
const RELOAD_DELAY = 250;
/** Chromium's net::ERR_ABORTED: another load took this one's place. */
const ABORTED = 'ERR_ABORTED';

/** Loads the page, and again whenever it crashes or hangs. The station holds every call, so nothing is lost. */
export function keepLoaded(page: WebContents, clock: Clock): Pick<Watchdog, 'answered'> {
  const watchdog = new Watchdog(clock, { ping: (): void => page.send(PING_CHANNEL), onHang: replace });
  let cancelReload: Undo | undefined;

  function load(): void {
    if (page.isDestroyed()) return;
    watchdog.start();
    page.loadURL(PAGE_URL).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== ABORTED) reloadSoon();
    });
  }

  function reloadSoon(): void {
    stop();
    cancelReload = clock.after(RELOAD_DELAY, load);
  }

  /** A hung page cannot unload, so its process has to go. */
  function replace(): void {
    page.forcefullyCrashRenderer();
    reloadSoon();
  }

  function stop(): void {
    watchdog.stop();
    cancelReload?.();
  }

  page.on('render-process-gone', reloadSoon);
  page.on('unresponsive', replace);
  page.on('destroyed', stop);
  load();
  return watchdog;
}
