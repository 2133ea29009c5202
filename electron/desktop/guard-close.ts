/** Closing the window stops the station, so a slip of the hand must not do it during a call. */
import { app, type BrowserWindow, dialog } from 'electron';
import type { Backend } from '../../shared/bridge/bridge.ts';
import type { ConsoleView } from '../../shared/bridge/feed.ts';
import type { Language } from '../../shared/bridge/vocabulary.ts';
import { isLive } from '../../shared/calls/call.ts';
import type { PersonalStore } from './personal-store.ts';

const WORDS: Readonly<Record<Language, Readonly<Record<'message' | 'stay' | 'close', string>>>> = {
  en: {
    message: 'A call is live at this position. A closed console receives no locations.',
    stay: 'Keep open',
    close: 'Close anyway',
  },
  fr: {
    message: 'Un appel est en cours à ce poste. Une console fermée ne reçoit aucune localisation.',
    stay: 'Garder ouverte',
    close: 'Fermer quand même',
  },
};

function viewNow(backend: Backend): ConsoleView | undefined {
  let view: ConsoleView | undefined;
  const leave = backend.subscribe((event) => {
    if (event.type === 'snapshot') view = event.view;
  });
  leave();
  return view;
}

export function guardClose(window: BrowserWindow, backend: Backend, store: PersonalStore): void {
  let state: 'guarding' | 'asking' | 'quitting' = 'guarding';
  // A log-off or a signal cannot wait for an answer.
  app.on('before-quit', () => {
    state = 'quitting';
  });
  window.on('close', async (event) => {
    if (state === 'quitting') return;
    const view = viewNow(backend);
    if (view?.mode !== 'live' || !view.calls.some((call) => call.held && isLive(call))) return;
    event.preventDefault();
    if (state === 'asking') return;
    state = 'asking';
    const { message, stay, close } = WORDS[store.preferences().language ?? view.language];
    // Not the synchronous dialog, which would stop the links from answering.
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message,
      buttons: [stay, close],
      defaultId: 0,
      cancelId: 0,
    });
    if (state === 'asking') state = 'guarding';
    if (response === 1) app.quit();
  });
}
