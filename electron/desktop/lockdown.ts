/** The page shows text from outside, so it may go nowhere, open nothing and ask for almost nothing. */
import type { WebContents } from 'electron';
import { isOwnUrl, PAGE_URL } from './app-protocol.ts';

/** The one permission lets a call-taker copy a location. */
function isPermitted(permission: string, url: string | undefined): boolean {
  return permission === 'clipboard-sanitized-write' && isOwnUrl(url ?? '');
}

export function lockDown(page: WebContents): void {
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-attach-webview', (event) => event.preventDefault());
  page.on('will-navigate', (event) => {
    // The page may still reload itself.
    if (event.url !== PAGE_URL) event.preventDefault();
  });
  page.session.setPermissionRequestHandler((_page, permission, decide, { requestingUrl }) =>
    decide(isPermitted(permission, requestingUrl)),
  );
  page.session.setPermissionCheckHandler((_page, permission, _origin, { requestingUrl }) =>
    isPermitted(permission, requestingUrl),
  );
  // It would fetch dictionaries from the internet.
  page.session.setSpellCheckerEnabled(false);
}
