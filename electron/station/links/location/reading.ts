/** What a document, or a location server's answer, means for the call that it was wanted for. */

import { locationKind } from '../../../../shared/ali/record.ts';
import type { FailureCause, RecordNews } from '../../../../shared/journal/entry.ts';
import { readLocationDocument } from '../../../../shared/pidf/document.ts';
import type { XmlChecker } from '../../../../shared/xml/checker.ts';
import type { HttpResponse } from '../../net/http-client.ts';

export interface Failure {
  readonly kind: 'failure';
  readonly cause: FailureCause;
  readonly detail?: string;
}

export type Reading = RecordNews | Failure;

/** It shares a line of the screen with the cause. The journal has the whole answer. */
const MAX_DETAIL = 160;

export function failure(cause: FailureCause, detail?: string): Failure {
  return { kind: 'failure', cause, detail: detail?.slice(0, MAX_DETAIL) || undefined };
}

/** RFC 5985 section 6.3. Any other code means that the server could not serve this request. */
const HELD_ERRORS = new Map<string | undefined, FailureCause>([
  ['locationunknown', 'not-located'],
  ['cannotprovidelitype', 'not-located'],
  ['timeout', 'not-located'],
  ['notlocatable', 'not-locatable'],
]);

export function readDocument(bytes: Uint8Array, checker: XmlChecker): Reading {
  const document = readLocationDocument(bytes, checker);
  switch (document.type) {
    case 'Unreadable':
      return failure('unreadable', document.detail);
    case 'LocationRequest':
      return failure('unreadable', 'locationRequest');
    case 'HeldError': {
      const { code, message } = document;
      const cause = HELD_ERRORS.get(code?.toLowerCase()) ?? 'http-error';
      return failure(cause, [code, message].filter(Boolean).join(': '));
    }
    default: {
      const { record, flaws } = document;
      return locationKind(record) ? { kind: 'record', record, flaws } : failure('not-located');
    }
  }
}

/** The JSON around it has settled its characters, so a BOM overrules whatever encoding it declares. */
export function readValue(document: string, checker: XmlChecker): Reading {
  return readDocument(Buffer.from(`\ufeff${document.trim()}`), checker);
}

/** The body is read whatever media type it claims. Under an HTTP error it may explain, but it is never a location. */
export function readResponse({ status, body }: HttpResponse, checker: XmlChecker): Reading {
  const reading = readDocument(body, checker);
  if (status >= 200 && status < 300) return reading;
  if (reading.kind === 'failure' && reading.cause !== 'unreadable') return reading;
  return failure(status === 404 || status === 410 ? 'expired' : 'http-error', `HTTP ${status}`);
}
