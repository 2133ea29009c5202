/** The screen's files, under a scheme of our own, so that the page has an origin and no reach into file://. */
import { protocol } from 'electron';
import { answerWithFile, plainAnswer, RENDERER_DIR } from '../web/static-files.ts';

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

export function serveAppScheme(): void {
  protocol.handle(SCHEME, async ({ url, method }: Request): Promise<Response> => {
    const { body, ...init } = isOwnUrl(url)
      ? await answerWithFile(RENDERER_DIR, method, new URL(url).pathname)
      : plainAnswer(404, 'No such host.');
    return new Response(body, init);
  });
}
