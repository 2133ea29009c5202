import i18next from 'i18next';
import { type ReactNode, useEffect, useLayoutEffect, useMemo, useState } from 'react';
import type { Preferences } from '../../shared/bridge/preferences.ts';
import { DEFAULT_PREFERENCES } from '../../shared/bridge/vocabulary.ts';
import { useScreen, useStation } from '../bridge/hooks.ts';
import { useSay } from '../text/catalogue.ts';
import { PreferencesContext, type PreferencesInForce } from './use-preferences.ts';

function useOnDocument({ language, theme, textSize }: PreferencesInForce['preferences']): void {
  const title = useSay()('app.title');
  useLayoutEffect(() => {
    Object.assign(document.documentElement.dataset, { theme, textSize });
  }, [theme, textSize]);
  useEffect(() => {
    if (i18next.language !== language) i18next.changeLanguage(language);
    document.documentElement.lang = i18next.resolvedLanguage ?? 'en';
    document.title = title;
  }, [language, title]);
}

/** The screen never waits for what is stored. A change made before that arrives is laid over it. */
export function PreferencesProvider({ children }: { readonly children: ReactNode }): ReactNode {
  const { bridge } = useStation();
  const siteLanguage = useScreen(({ feed }) => (feed.type === 'running' ? feed.view.language : 'en'));
  const locked = useScreen(({ feed }) => (feed.type === 'running' ? feed.view.locked : undefined));
  const [stored, setStored] = useState<Preferences>();
  const [changed, setChanged] = useState<Partial<Preferences>>();
  const [unsaved, setUnsaved] = useState(false);

  useEffect(() => {
    bridge.loadPreferences().then(setStored, () => setUnsaved(true));
  }, [bridge]);
  useEffect(() => {
    if (!stored || !changed) return;
    bridge.savePreferences({ ...stored, ...changed }).then(
      () => setUnsaved(false),
      () => setUnsaved(true),
    );
  }, [bridge, stored, changed]);

  const inForce = useMemo((): PreferencesInForce => {
    const own: Preferences = { ...DEFAULT_PREFERENCES, ...stored, ...changed };
    return {
      preferences: { ...own, language: own.language ?? siteLanguage, ...locked },
      locked: locked ?? {},
      change: (changes: Partial<Preferences>): void => setChanged((earlier) => ({ ...earlier, ...changes })),
      unsaved,
    };
  }, [stored, changed, siteLanguage, locked, unsaved]);
  useOnDocument(inForce.preferences);
  return <PreferencesContext value={inForce}>{children}</PreferencesContext>;
}
