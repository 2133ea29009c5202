/** Why an exchange brought no answer. */

import type { FailureCause } from '../../../shared/journal/entry.ts';
import { errorCode } from '../plain-error.ts';

export interface HttpFailure {
  readonly kind: 'failed';
  /** `broken` is an answer that was cut off, or was not HTTP. `cancelled` is the caller's own doing. */
  readonly cause: 'timeout' | 'unreachable' | 'tls' | 'broken' | 'too-large' | 'redirected' | 'cancelled';
  /** For IT. It never holds a path, a query or a password. */
  readonly detail: string;
}

/** As the journal names each. A redirect is left out, since what it means depends on the link. */
export const JOURNALLED_CAUSES: Readonly<Record<Exclude<HttpFailure['cause'], 'redirected'>, FailureCause>> =
  {
    timeout: 'timeout',
    unreachable: 'unreachable',
    cancelled: 'unreachable',
    tls: 'certificate',
    broken: 'unreadable',
    'too-large': 'unreadable',
  };

/** OpenSSL's verdicts on a certificate have no common prefix. */
const TLS =
  /^ERR_(TLS|SSL|OSSL)_|^EPROTO$|CERT|CRL|SIGNATURE|^INVALID_(CA|PURPOSE)$|^PATH_LENGTH|^UNSPECIFIED$/;
const BROKEN = /^(HPE_|ECONNRESET$|EPIPE$|ERR_STREAM_)/;

/** Only the code is kept, since a message may quote the address. */
export function failureOf(error: unknown): HttpFailure {
  const detail = errorCode(error) ?? 'an address that cannot be used';
  if (TLS.test(detail)) return { kind: 'failed', cause: 'tls', detail };
  if (detail === 'ETIMEDOUT') return { kind: 'failed', cause: 'timeout', detail };
  return { kind: 'failed', cause: BROKEN.test(detail) ? 'broken' : 'unreachable', detail };
}
