/** One ALI's SOAP address: sends an operation, journals it, and names what went wrong. */
import type { SecureContext } from 'node:tls';
import { MAX_MESSAGE_BYTES } from '../../../../shared/aqs/framing.ts';
import type { FailureCause, Origin } from '../../../../shared/journal/entry.ts';
import { soapHeaders, writeEnvelope } from '../../../../shared/soap/envelope.ts';
import { messageOf, type Operation } from '../../../../shared/soap/operations.ts';
import type { Unreadable } from '../../../../shared/soap/reply.ts';
import { exchange, type HttpOutcome, type HttpResponse } from '../../net/http-client.ts';
import { type HttpFailure, JOURNALLED_CAUSES } from '../../net/http-failure.ts';
import { loadTls } from '../../net/tls-files.ts';
import type { SoapLinkSettings } from '../../settings/soap-link-schema.ts';
import type { LinkContext } from '../link.ts';

export interface Failure {
  readonly cause: FailureCause;
  readonly detail: string;
}

export function exchangeFailure({ cause, detail }: HttpFailure): Failure {
  return cause === 'redirected'
    ? { cause: 'http-error', detail: `HTTP redirect ${detail}` }
    : { cause: JOURNALLED_CAUSES[cause], detail };
}

/** Faults come under status 400 and 500, so the status counts only when the body says nothing. */
export function replyFailure({ status }: HttpResponse, { detail }: Unreadable): Failure {
  return status >= 300 ? { cause: 'http-error', detail: `HTTP ${status}` } : { cause: 'unreadable', detail };
}

export class Endpoint {
  readonly #settings: SoapLinkSettings;
  readonly #context: LinkContext;
  #tls: SecureContext | undefined;

  constructor(settings: SoapLinkSettings, context: LinkContext) {
    this.#settings = settings;
    this.#context = context;
  }

  /** Reads the certificates afresh. While it gives false there is an alarm, and nothing should be sent. */
  async prepare(link: string): Promise<boolean> {
    if (new URL(this.#settings.url).protocol !== 'https:') return true;
    const loading = await loadTls(this.#settings);
    if (loading.kind === 'ready') this.#tls = loading.tls;
    this.#context.setAlarm(
      `${link} certificates`,
      loading.kind === 'ready'
        ? undefined
        : { kind: 'certificate-unusable', link, file: loading.file, cause: loading.cause },
    );
    return loading.kind === 'ready';
  }

  send(operation: Operation, origin: Origin, timeoutMs: number, signal: AbortSignal): Promise<HttpOutcome> {
    const { url, soapVersion, soapAction } = this.#settings;
    const { clock, checker } = this.#context;
    const body = writeEnvelope(soapVersion, messageOf(operation));
    const headers = soapHeaders(soapVersion, soapAction?.replaceAll('{operation}', operation.name));
    const limits = { timeoutMs, maxBytes: MAX_MESSAGE_BYTES, signal };
    // It goes out first: holding back a query over a schema's objection could cost a location.
    const outcome = exchange(
      { url: new URL(url), method: 'POST', headers, body, tls: this.#tls, ...limits },
      clock,
    );
    this.#context.record({ type: 'sent', ...origin, raw: { text: body } });
    const verdict = checker.check(body);
    const detail = verdict.wellFormed ? verdict.problems[0] : verdict.reason;
    const { link } = origin;
    this.#context.setAlarm(
      `${link} ${operation.name}`,
      detail === undefined ? undefined : { kind: 'sent-invalid', link, detail },
    );
    return outcome;
  }
}
