/** Fetches the location behind a reference, from the hosts that the settings list and from no other. */
import { MAX_DOCUMENT_BYTES } from '../../../../shared/pidf/document.ts';
import type { Clock } from '../../../../shared/time.ts';
import { exchange, type HttpOutcome, type HttpResponse } from '../../net/http-client.ts';
import { JOURNALLED_CAUSES } from '../../net/http-failure.ts';
import { loadTls } from '../../net/tls-files.ts';
import type { HeldSettings } from '../../settings/held-schema.ts';
import {
  locationRequest,
  type Message,
  PLAIN_GET,
  type ResponseTime,
  refusesHeld,
  TIME_LIMITS,
} from './held-request.ts';
import { refusalOf } from './listed-hosts.ts';
import { type Failure, failure } from './reading.ts';

export interface Errand {
  readonly url: URL;
  readonly responseTime: ResponseTime;
  readonly signal: AbortSignal;
  /** Hears of the request as it leaves, which a refused one never does. */
  sending(body: string): void;
}

const CAUSES = { ...JOURNALLED_CAUSES, redirected: 'bad-reference' } as const;

function refuse(hosts: readonly string[], url: URL): Failure | undefined {
  const refusal = refusalOf(hosts, url);
  if (refusal === 'unlisted-host') return failure('not-allowed', url.origin);
  return refusal && failure('bad-reference', refusal === 'credentials' ? `***@${url.host}` : url.protocol);
}

export async function dereference(
  { url, responseTime, signal, sending }: Errand,
  settings: HeldSettings,
  clock: Clock,
): Promise<HttpResponse | Failure> {
  let refused = refuse(settings.hosts, url);
  if (refused) return refused;
  // Read for each request, so that a renewed certificate needs no restart. Plain HTTP does not depend on it.
  const loading = await loadTls(settings);
  const untrusted = (next: URL): Failure | undefined =>
    loading.kind === 'unusable' && next.protocol === 'https:'
      ? failure('certificate', `${loading.file}: ${loading.cause}`)
      : undefined;
  refused = untrusted(url);
  if (refused) return refused;

  // The client itself bounds the hops, and refuses one from HTTPS to HTTP.
  const mayFollow = (next: URL): boolean => {
    refused = refuse(settings.hosts, next) ?? untrusted(next);
    return !refused;
  };
  const tls = loading.kind === 'ready' ? loading.tls : undefined;
  const deadline = clock.monotonic() + TIME_LIMITS[responseTime];
  const send = (message: Message): Promise<HttpOutcome> => {
    const timeoutMs = Math.round(deadline - clock.monotonic());
    return exchange(
      { ...message, url, tls, timeoutMs, maxBytes: MAX_DOCUMENT_BYTES, mayFollow, signal },
      clock,
    );
  };

  const request = locationRequest(responseTime);
  sending(request.body);
  const first = await send(request);
  const outcome = first.kind === 'response' && refusesHeld(first.status) ? await send(PLAIN_GET) : first;
  return outcome.kind === 'response' ? outcome : (refused ?? failure(CAUSES[outcome.cause], outcome.detail));
}
