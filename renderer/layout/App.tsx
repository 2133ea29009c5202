import { type ReactNode, useEffect, useState } from 'react';
import { useTranslation } from 'react-i18next';
import type { Preferences } from '../../shared/bridge/preferences.ts';
import { useScreen, useSilent, useStation } from '../bridge/hooks.ts';
import { useSay } from '../text/catalogue.ts';
import { Console } from './Console.tsx';
import { SetUp } from './SetUp.tsx';
import './layout.css';

/** A person's own language and theme, over the site's. The screen never waits for them. */
function usePreferences(): void {
  const { bridge } = useStation();
  const { i18n } = useTranslation();
  const [preferences, setPreferences] = useState<Preferences>();
  const siteLanguage = useScreen(({ feed }) => (feed.type === 'running' ? feed.view.language : 'en'));
  const language = preferences?.language ?? siteLanguage;
  const theme = preferences?.theme ?? 'dark';
  useEffect(() => {
    bridge.loadPreferences().then(setPreferences, console.error);
  }, [bridge]);
  useEffect(() => {
    if (i18n.language !== language) i18n.changeLanguage(language);
    document.documentElement.lang = i18n.resolvedLanguage ?? 'en';
    document.documentElement.dataset.theme = theme;
  }, [i18n, language, theme]);
}

function Connecting(): ReactNode {
  const say = useSay();
  return (
    <main className="title-page">
      <h1>{say('app.name')}</h1>
      {useSilent() ? (
        <p className="loud" role="alert">
          {say('app.unreachable')}
        </p>
      ) : (
        <p>{say('app.connecting')}</p>
      )}
    </main>
  );
}

export function App(): ReactNode {
  usePreferences();
  const running = useScreen(({ feed }) => feed.type === 'running');
  const setUp = useScreen(({ feed }) => (feed.type === 'set-up' ? feed : undefined));
  if (running) return <Console />;
  return setUp ? <SetUp settingsFile={setUp.settingsFile} problem={setUp.problem} /> : <Connecting />;
}
