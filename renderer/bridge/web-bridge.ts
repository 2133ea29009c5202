/** The bridge over the web host's WebSocket. It is open while anything subscribes, and reconnects by itself. */
import type { Bridge } from '../../shared/bridge/bridge.ts';
import type { Command, Reply, Result } from '../../shared/bridge/commands.ts';
import type { FeedEvent } from '../../shared/bridge/feed.ts';
import { SECOND, type Undo } from '../../shared/time.ts';
import { loadPreferences, savePreferences } from './stored-preferences.ts';

/** The host is on this machine, so there is no network to spare by backing off. */
const RECONNECT_DELAY = SECOND / 2;
const REPLY_DEADLINE = 15 * SECOND;
const UNAVAILABLE: Reply<never> = { ok: false, refusal: 'unavailable' };

type Frame = { readonly id: number; readonly reply: Reply } | { readonly event: FeedEvent };

export function createWebBridge(address: string): Bridge {
  const listeners = new Set<(event: FeedEvent) => void>();
  const awaited = new Map<number, (reply: Reply) => void>();
  let socket: WebSocket | undefined;
  let reconnection: ReturnType<typeof setTimeout> | undefined;
  let lastId = 0;

  function receive({ data }: MessageEvent<string>): void {
    const frame: Frame = JSON.parse(data);
    if ('event' in frame) for (const listener of listeners) listener(frame.event);
    else awaited.get(frame.id)?.(frame.reply);
  }

  function close(): void {
    clearTimeout(reconnection);
    socket?.removeEventListener('message', receive);
    socket?.removeEventListener('close', reopenSoon);
    socket?.close();
    socket = undefined;
    for (const settle of awaited.values()) settle(UNAVAILABLE);
  }

  function open(): void {
    close();
    socket = new WebSocket(address);
    socket.addEventListener('message', receive);
    socket.addEventListener('close', reopenSoon);
  }

  function reopenSoon(): void {
    close();
    reconnection = setTimeout(open, RECONNECT_DELAY);
  }

  function subscribe(listener: (event: FeedEvent) => void): Undo {
    listeners.add(listener);
    // The host sends a snapshot only to a new connection, and every listener is owed one.
    open();
    return (): void => {
      listeners.delete(listener);
      if (listeners.size === 0) close();
    };
  }

  /** A command is never queued for later: by then it could mean something that nobody intended. */
  function request<C extends Command>(command: C): Promise<Reply<Result<C>>> {
    if (socket?.readyState !== WebSocket.OPEN) return Promise.resolve(UNAVAILABLE);
    const id = ++lastId;
    const { promise, resolve } = Promise.withResolvers<Reply<Result<C>>>();
    const deadline = setTimeout(() => settle(UNAVAILABLE), REPLY_DEADLINE);
    function settle(reply: Reply): void {
      clearTimeout(deadline);
      awaited.delete(id);
      resolve(reply as Reply<Result<C>>);
    }
    awaited.set(id, settle);
    socket.send(JSON.stringify({ id, command }));
    return promise;
  }

  return { subscribe, request, loadPreferences, savePreferences };
}
