/** The screen's files, under a scheme of our own, so that the page has an origin and no reach into file://. */
import { protocol } from 'electron';
import type { Backend } from '../../shared/bridge/bridge.ts';
import { answerScreen, isStreamed, plainAnswer, RENDERER_DIR } from '../web/static-files.ts';

/** Never rename these: the location log in IndexedDB belongs to the origin that they make. */
const SCHEME = 'ali-console';
const HOST = 'app';

export const PAGE_URL = `${SCHEME}://${HOST}/`;

export function isOwnUrl(url: string): boolean {
  return url.startsWith(PAGE_URL);
}

/** Must run before the app is ready. Only a standard, secure scheme gets IndexedDB and the clipboard. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** `protocol.handle` leaves Range and HEAD to the handler, and streams a Response's body to the page. */
export function serveAppScheme(backend: Backend): void {
  protocol.handle(SCHEME, async ({ url, method, headers }: Request): Promise<Response> => {
    const range = headers.get('Range') ?? undefined;
    const { body, ...init } = isOwnUrl(url)
      ? await answerScreen({ method, pathname: new URL(url).pathname, range }, RENDERER_DIR, backend)
      : plainAnswer(404, 'No such host.');
    return new Response(isStreamed(body) ? ReadableStream.from(body) : body, init);
  });
}
