/** The screen's files and its map data, as both hosts serve them. */
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Backend, MAP_PATH, type MapAnswer, type MapRequest } from '../../shared/bridge/bridge.ts';
import { errorCode } from '../station/plain-error.ts';
import { reportDefect } from '../station/report-defect.ts';

/** The same folder whether this runs from the source or from a bundle in dist/node/. */
export const RENDERER_DIR: string = fileURLToPath(new URL('../../dist/renderer/', import.meta.url));

export const CONTENT_SECURITY_POLICY: string = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

/** No dot first, and no backslash, colon or escape, so that no system can read it as a way out of the folder. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;
const NO_SUCH_FILE = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG']);

/** An HTTP answer that either host can send. */
export type Answer = MapAnswer;

const GUARDS: Answer['headers'] = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

function answer(status: number, type: string, body: Answer['body']): Answer {
  return { status, headers: { 'Content-Type': type, ...GUARDS }, body };
}

export function plainAnswer(status: number, text: string): Answer {
  return answer(status, 'text/plain; charset=utf-8', `${text}\n`);
}

async function answerWithFile(folder: string, pathname: string): Promise<Answer> {
  const path = pathname === '/' ? '/index.html' : pathname;
  const type = CONTENT_TYPES[extname(path)];
  if (!PLAIN_PATH.test(path) || type === undefined) return plainAnswer(404, 'No such file.');
  try {
    return answer(200, type, await readFile(join(folder, path)));
  } catch (error) {
    return NO_SUCH_FILE.has(errorCode(error) ?? '')
      ? plainAnswer(404, 'No such file.')
      : plainAnswer(500, 'The file could not be read.');
  }
}

function answerWithMap(request: MapRequest, backend: Backend): Promise<Answer> {
  return backend.readMap(request).catch((error: unknown) => {
    reportDefect('serving the map', error);
    return plainAnswer(500, 'The map data could not be read.');
  });
}

/** Never rejects. `folder` holds the screen's files. */
export async function answerScreen(request: MapRequest, folder: string, backend: Backend): Promise<Answer> {
  const { method, pathname } = request;
  if (method !== 'GET' && method !== 'HEAD') return plainAnswer(405, 'Only GET and HEAD are served.');
  const { status, headers, body } = pathname.startsWith(MAP_PATH)
    ? await answerWithMap(request, backend)
    : await answerWithFile(folder, pathname);
  return { status, headers: { ...headers, ...GUARDS }, body: method === 'HEAD' ? '' : body };
}

export function isStreamed(body: Answer['body']): body is AsyncIterable<Uint8Array> {
  return typeof body !== 'string' && Symbol.asyncIterator in body;
}
