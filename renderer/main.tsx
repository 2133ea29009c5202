import '@fontsource-variable/atkinson-hyperlegible-next/index.css';
import './style/tokens.css';
import './style/base.css';
import './keys/keys.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { connect } from './bridge/connect.ts';
import { StationContext } from './bridge/hooks.ts';
import { createStore } from './bridge/store.ts';
import { bindKeys } from './keys/bind-keys.ts';
import { App } from './layout/App.tsx';
import { PreferencesProvider } from './preferences/PreferencesProvider.tsx';
import { isPrintWindow, runPrintWindow } from './print/print.tsx';
import { startCatalogue } from './text/catalogue.ts';

function runConsole(): void {
  const root = document.getElementById('root');
  if (!root) throw new Error('The page has no element with the ID "root"');

  startCatalogue();
  const bridge = connect();
  const store = createStore(bridge);
  store.start();
  bindKeys();

  createRoot(root).render(
    <StrictMode>
      <StationContext value={{ bridge, store }}>
        <PreferencesProvider>
          <App />
        </PreferencesProvider>
      </StationContext>
    </StrictMode>,
  );
}

if (isPrintWindow()) runPrintWindow();
else runConsole();
