/** The AQS.TCP messages that we send (BID-0013 section 7.3, NENA 04-005 section 5.6). */
import { element, type Markup } from '../xml/write.ts';
import { type Advice, advisory, type Query, queryRequest } from './query.ts';

/** Bell's. */
export const PROTOCOL_VERSION = '1.4';

const AQS_TCP = 'urn:nena-org:dtc:aqstcp';

export type Outbound =
  | {
      readonly type: 'SessionOpenResponse';
      readonly status: 'Ok' | 'VersionMismatch' | 'RedundantSession';
      readonly version: string;
    }
  | { readonly type: 'SessionOpenRequest'; readonly version: string }
  | { readonly type: 'SessionOk' | 'SessionCloseRequest' | 'SessionCloseResponse' }
  | { readonly type: 'Ok'; readonly inResponseTo?: string }
  | (Advice & { readonly type: 'Advisory' })
  | { readonly type: 'Request'; readonly query: Query };

function markupOf(message: Outbound, timestamp: string, version: string): Markup {
  const xmlns = AQS_TCP;
  switch (message.type) {
    case 'SessionOpenRequest':
      return element(message.type, { xmlns, version: message.version });
    case 'SessionOpenResponse':
      return element(message.type, {
        xmlns,
        status: `${AQS_TCP}:status:${message.status}`,
        version: message.version,
      });
    case 'SessionOk':
    case 'SessionCloseRequest':
      return element(message.type, { xmlns });
    case 'SessionCloseResponse':
      return element(message.type, { xmlns, status: `${AQS_TCP}:status:Ok` });
    case 'Ok':
      return element(message.type, { xmlns, timestamp, inResponseTo: message.inResponseTo });
    case 'Request':
      return element(message.type, { xmlns, timestamp }, queryRequest(message.query, version));
    case 'Advisory':
      return element(message.type, { xmlns, timestamp }, advisory(message, version));
  }
}

/** The document, without the boundary that follows it. It is UTF-8, and so needs no declaration (XML 1.0 section 4.3.3). */
export function writeMessage(
  message: Outbound,
  timestamp: string,
  version: string = PROTOCOL_VERSION,
): string {
  return markupOf(message, timestamp, version).xml;
}
