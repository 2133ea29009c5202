/** All that the page can reach of the desktop app: the bridge, as `window.aliConsole`. */
import { contextBridge, type IpcRendererEvent, ipcRenderer } from 'electron';
import type { Bridge, SaveOutcome } from '../../shared/bridge/bridge.ts';
import type { Command, Reply, Result } from '../../shared/bridge/commands.ts';
import type { FeedEvent } from '../../shared/bridge/feed.ts';
import type { Preferences } from '../../shared/bridge/preferences.ts';
import type { Undo } from '../../shared/time.ts';
import { type Answers, type Channel, FEED_CHANNEL, PING_CHANNEL } from './channels.ts';

function invoke<C extends Channel>(channel: C, argument?: unknown): Promise<Answers[C]> {
  return ipcRenderer.invoke(channel, argument);
}

function subscribe(listener: (event: FeedEvent) => void): Undo {
  let begun = false;
  function receive(_source: IpcRendererEvent, event: FeedEvent): void {
    // Patches meant for the page before a reload may still be on their way.
    begun ||= event.type === 'snapshot' || event.type === 'set-up';
    if (begun) listener(event);
  }
  ipcRenderer.on(FEED_CHANNEL, receive);
  void invoke('ali:subscribe');
  return () => {
    ipcRenderer.removeListener(FEED_CHANNEL, receive);
    if (ipcRenderer.listenerCount(FEED_CHANNEL) === 0) void invoke('ali:unsubscribe');
  };
}

async function request<C extends Command>(command: C): Promise<Reply<Result<C>>> {
  try {
    return (await invoke('ali:request', command)) as Reply<Result<C>>;
  } catch {
    return { ok: false, refusal: 'unavailable' };
  }
}

const bridge: Bridge = {
  subscribe,
  request,
  loadPreferences: (): Promise<Preferences> => invoke('ali:load-preferences'),
  savePreferences: (preferences: Preferences): Promise<void> => invoke('ali:save-preferences', preferences),
  printPage: (): Promise<boolean> => invoke('ali:print-page'),
  pdf: {
    make: (): Promise<boolean> => invoke('ali:make-pdf'),
    save: (name: string): Promise<SaveOutcome> => invoke('ali:save-pdf', name),
  },
  downloaded: (name: string): Promise<boolean> => invoke('ali:downloaded', name),
};

// The preload shares the page's thread, so whatever halts the page halts this too.
ipcRenderer.on(PING_CHANNEL, () => void invoke('ali:pong'));
contextBridge.exposeInMainWorld('aliConsole', bridge);
