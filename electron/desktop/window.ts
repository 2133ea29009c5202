import { fileURLToPath } from 'node:url';
import { BrowserWindow, Menu, type Rectangle, screen } from 'electron';
import type { PersonalStore } from './personal-store.ts';

const PRELOAD = fileURLToPath(new URL('../../dist/preload/preload.cjs', import.meta.url));
const FIRST_SIZE = { width: 1366, height: 768 };

/** A monitor may have been unplugged since the window was last on it. */
function isOnADisplay({ x, y, width, height }: Rectangle): boolean {
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  return screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        middleX >= area.x &&
        middleX < area.x + area.width &&
        middleY >= area.y &&
        middleY < area.y + area.height,
    );
}

/** The default menu has keys that close the window mid-call. macOS needs one for copy and paste to work. */
export function trimMenu(): void {
  Menu.setApplicationMenu(
    process.platform === 'darwin'
      ? Menu.buildFromTemplate([{ role: 'appMenu' }, { role: 'editMenu' }])
      : null,
  );
}

export function openWindow(store: PersonalStore): BrowserWindow {
  const placement = store.placement();
  const window = new BrowserWindow({
    ...(placement && isOnADisplay(placement.bounds) ? placement.bounds : FIRST_SIZE),
    minWidth: 800,
    minHeight: 600,
    // No flash of white in a dim room while the page loads.
    backgroundColor: store.preferences().theme === 'dark' ? '#000000' : '#ffffff',
    webPreferences: {
      preload: PRELOAD,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      // A call must be drawn, and a countdown run, while another window covers this one.
      backgroundThrottling: false,
      // A lost link must sound even when nobody has touched the console since it started.
      autoplayPolicy: 'no-user-gesture-required',
    },
  });
  if (placement?.maximized) window.maximize();
  window.on('close', () =>
    store.savePlacement({ bounds: window.getNormalBounds(), maximized: window.isMaximized() }),
  );
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}
