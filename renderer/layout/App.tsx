import type { ReactNode } from 'react';
import { useScreen, useSilent } from '../bridge/hooks.ts';
import { useSay } from '../text/catalogue.ts';
import { Console } from './Console.tsx';
import { SetUp } from './SetUp.tsx';
import './layout.css';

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
  const running = useScreen(({ feed }) => feed.type === 'running');
  const setUp = useScreen(({ feed }) => (feed.type === 'set-up' ? feed : undefined));
  if (running) return <Console />;
  return setUp ? <SetUp settingsFile={setUp.settingsFile} problem={setUp.problem} /> : <Connecting />;
}
