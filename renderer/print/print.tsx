/**
 * Prints a sheet without stopping the console. `window.print()` halts its page until the dialog is closed, and a
 * call may come at any moment, so the console's page never calls it. The desktop app prints with no dialog. A
 * browser gets a second window, which has no opener and so shares no event loop with the console.
 */
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { Bridge, SaveOutcome } from '../../shared/bridge/bridge.ts';
import { SECOND, type Undo } from '../../shared/time.ts';
import { Sheet, type SheetText } from './Sheet.tsx';

export type PrintOutcome = 'sent' | 'opened' | 'failed' | SaveOutcome;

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
  const { style } = document.documentElement;
  paper.dataset.numbered = String(text.runningHead !== undefined);
  if (text.runningHead) style.setProperty('--running-head', `"${CSS.escape(text.runningHead)}"`);
  await Promise.allSettled([...paper.querySelectorAll('img')].map((image) => image.decode()));
  await document.fonts.load(`1em ${getComputedStyle(paper).fontFamily}`).catch(console.error);
  return (): void => {
    style.removeProperty('--running-head');
    root.unmount();
    paper.remove();
  };
}

/** One page holds one sheet, so each waits for the one before. */
async function withSheet(text: SheetText, printPage: () => Promise<boolean>): Promise<boolean> {
  return navigator.locks.request('print', async (): Promise<boolean> => {
    const clear = await layOut(text);
    const printed = await printPage().catch(() => false);
    clear();
    return printed;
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

export async function printSheet({ printPage }: Bridge, text: SheetText): Promise<PrintOutcome> {
  if (!printPage) return printInWindow(text);
  return (await withSheet(text, printPage)) ? 'sent' : 'failed';
}

/** The sheet is put away before the dialog opens, so that a dialog left open holds up no other report. */
export async function saveSheet({ pdf }: Bridge, text: SheetText, name: string): Promise<SaveOutcome> {
  if (!pdf || !(await withSheet(text, pdf.make))) return 'unsaved';
  return pdf.save(name).catch((): SaveOutcome => 'unsaved');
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
