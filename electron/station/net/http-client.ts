/** One HTTP or HTTPS exchange, bounded in time and size. It never throws: every way to fail has a name. */
import { type ClientRequest, type IncomingMessage, request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import type { ConnectionOptions, SecureContext } from 'node:tls';
import type { Clock } from '../../../shared/time.ts';
import { failureOf, type HttpFailure } from './http-failure.ts';

export interface HttpRequest {
  /** A user and password in it are sent as Basic authentication. */
  readonly url: URL;
  readonly method: 'GET' | 'POST';
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string;
  /** From `loadTls`. Without it, Node's own authorities are trusted and no certificate is offered. */
  readonly tls?: SecureContext;
  /** For all of it: every hop, and the last byte of the body. */
  readonly timeoutMs: number;
  readonly maxBytes: number;
  /** Asked before each hop. Without it, no redirect is followed. */
  readonly mayFollow?: (next: URL) => boolean;
  readonly signal?: AbortSignal;
}

/** An answer of any status. */
export interface HttpResponse {
  readonly kind: 'response';
  readonly status: number;
  readonly contentType?: string;
  readonly body: Uint8Array;
}

export type HttpOutcome = HttpResponse | HttpFailure;

interface Redirect {
  readonly kind: 'redirect';
  readonly status: number;
  readonly location: string;
}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** RFC 9110 section 15.4 recalls five as the usual bound. */
const MAX_HOPS = 5;

/** Safe to journal and to show: a user, a password and a query may each be a secret. */
export function publicAddress(url: URL): string {
  return url.origin + url.pathname;
}

function open({ url, method, headers, tls }: HttpRequest, signal: AbortSignal): ClientRequest {
  // Said outright, so that no environment variable can turn the check off.
  const trust: ConnectionOptions = { secureContext: tls, rejectUnauthorized: true };
  // A connection of its own, since a kept one may have been dropped in silence by a firewall.
  const options = { method, headers, signal, agent: false, ...trust };
  return (url.protocol === 'https:' ? secureRequest : plainRequest)(url, options);
}

async function readAnswer(response: IncomingMessage, maxBytes: number): Promise<HttpOutcome | Redirect> {
  const { statusCode: status = 0, headers } = response;
  if (REDIRECTS.has(status) && headers.location)
    return { kind: 'redirect', status, location: headers.location };
  const tooLarge: HttpFailure = { kind: 'failed', cause: 'too-large', detail: `over ${maxBytes} bytes` };
  if (Number(headers['content-length']) > maxBytes) return tooLarge;
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of response) {
    length += chunk.length;
    if (length > maxBytes) return tooLarge;
    chunks.push(chunk);
  }
  return { kind: 'response', status, contentType: headers['content-type'], body: Buffer.concat(chunks) };
}

async function hop(request: HttpRequest, signal: AbortSignal): Promise<HttpOutcome | Redirect> {
  const outgoing = open(request, signal);
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      // A change of protocol closes the request with neither a response nor an error.
      const hungUp = (): void => reject(Object.assign(new Error('closed'), { code: 'ECONNRESET' }));
      outgoing.on('response', resolve).on('error', reject).on('close', hungUp).end(request.body);
    });
    const answer = await readAnswer(response, request.maxBytes);
    // A body with no stated length seems to end well when we ourselves cut it off.
    signal.throwIfAborted();
    return answer;
  } finally {
    outgoing.destroy();
  }
}

/** Never from HTTPS to HTTP, which would send in the clear what was meant to be private. */
function redirected(request: HttpRequest, { status, location }: Redirect): HttpRequest | HttpFailure {
  const url = URL.canParse(location, request.url.href) ? new URL(location, request.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    return { kind: 'failed', cause: 'redirected', detail: 'to an address that is not HTTP' };
  const weaker = request.url.protocol === 'https:' && url.protocol === 'http:';
  if (weaker || !request.mayFollow?.(url))
    return { kind: 'failed', cause: 'redirected', detail: `to ${url.origin.slice(0, 200)}` };
  const dropped = (name: string): boolean =>
    (url.origin !== request.url.origin && /^(authorization|cookie)$/i.test(name)) ||
    (status === 303 && /^content-/i.test(name));
  const headers = Object.fromEntries(Object.entries(request.headers).filter(([name]) => !dropped(name)));
  return { ...request, url, headers, ...(status === 303 && { method: 'GET', body: undefined }) };
}

async function follow(request: HttpRequest, signal: AbortSignal, hopsLeft: number): Promise<HttpOutcome> {
  const answer = await hop(request, signal);
  if (answer.kind !== 'redirect') return answer;
  if (hopsLeft === 0) return { kind: 'failed', cause: 'redirected', detail: `over ${MAX_HOPS} times` };
  const next = redirected(request, answer);
  return 'cause' in next ? next : follow(next, signal, hopsLeft - 1);
}

export async function exchange(request: HttpRequest, clock: Clock): Promise<HttpOutcome> {
  const { signal, timeoutMs } = request;
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  const cancelTimer = clock.after(timeoutMs, stop);
  signal?.addEventListener('abort', stop);
  try {
    signal?.throwIfAborted();
    return await follow(request, stopping.signal, MAX_HOPS);
  } catch (error) {
    if (signal?.aborted) return { kind: 'failed', cause: 'cancelled', detail: 'no longer wanted' };
    if (stopping.signal.aborted) return { kind: 'failed', cause: 'timeout', detail: `${timeoutMs / 1000} s` };
    return failureOf(error);
  } finally {
    cancelTimer();
    signal?.removeEventListener('abort', stop);
  }
}
