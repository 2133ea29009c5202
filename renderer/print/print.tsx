/**
 * Prints a sheet without stopping the console. `window.print()` halts its page until the dialog is closed, and a
 * call may come at any moment, so the console's page never calls it. The desktop app prints with no dialog. A
 * browser gets a second window, which has no opener and so shares no event loop with the console.
 */
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { Bridge } from '../../shared/bridge/bridge.ts';
import { SECOND, type Undo } from '../../shared/time.ts';
import { Sheet, type SheetText } from './Sheet.tsx';

export type PrintOutcome = 'sent' | 'opened' | 'failed';

/** The window's address names a channel and no more, so that nothing personal reaches the browser's history. */
const CHANNEL_PREFIX = '#print-';
/** A blocked pop-up gives no sign but silence. */
const WINDOW_DEADLINE = 10 * SECOND;
/** In pixels, at the right of the display, which leaves the caller's location in sight. */
const WINDOW_WIDTH = 700;

async function layOut(text: SheetText): Promise<Undo> {
  const paper = Object.assign(document.createElement('div'), { className: 'paper' });
  const root = createRoot(document.body.appendChild(paper));
  flushSync(() => root.render(<Sheet text={text} />));
  await document.fonts.load(`1em ${getComputedStyle(paper).fontFamily}`).catch(console.error);
  return (): void => {
    root.unmount();
    paper.remove();
  };
}

async function printSilently(text: SheetText, printPage: () => Promise<boolean>): Promise<PrintOutcome> {
  // One page holds one sheet, so each waits for the one before.
  return navigator.locks.request('print', async (): Promise<PrintOutcome> => {
    const clear = await layOut(text);
    const printed = await printPage().catch(() => false);
    clear();
    return printed ? 'sent' : 'failed';
  });
}

function printInWindow(text: SheetText): Promise<PrintOutcome> {
  const name = CHANNEL_PREFIX + crypto.randomUUID();
  const channel = new BroadcastChannel(name);
  const { promise, resolve } = Promise.withResolvers<PrintOutcome>();
  const deadline = setTimeout(() => resolve('failed'), WINDOW_DEADLINE);
  channel.onmessage = (): void => {
    channel.postMessage(text);
    resolve('opened');
  };
  const left = window.screenX + Math.max(0, window.outerWidth - WINDOW_WIDTH);
  const place = `left=${left},top=${window.screenY},width=${WINDOW_WIDTH},height=${window.innerHeight}`;
  window.open(new URL(name, location.href), '_blank', `noopener,popup,${place}`);
  return promise.finally(() => {
    clearTimeout(deadline);
    channel.close();
  });
}

export function printSheet({ printPage }: Bridge, text: SheetText): Promise<PrintOutcome> {
  return printPage ? printSilently(text, printPage) : printInWindow(text);
}

export function isPrintWindow(): boolean {
  return location.hash.startsWith(CHANNEL_PREFIX);
}

/** The second window's whole life: it asks for its sheet, offers it to the printer and closes. */
export function runPrintWindow(): void {
  const channel = new BroadcastChannel(location.hash);
  channel.onmessage = async ({ data }: MessageEvent<SheetText>): Promise<void> => {
    channel.close();
    document.title = data.title;
    document.getElementById('root')?.remove();
    await layOut(data);
    window.addEventListener('afterprint', () => window.close());
    window.print();
  };
  channel.postMessage('ready');
}
