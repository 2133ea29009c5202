/** The messages that we send (BID-0013 section 7.3). */
import type { AliRequest } from '../ali/request.ts';
import { element, type Markup, optional } from '../xml/write.ts';

export const PROTOCOL_VERSION = '1.4';

const AQS = 'urn:nena-org:dtc:aqs';
const AQS_TCP = 'urn:nena-org:dtc:aqstcp';

export type Outbound =
  | {
      readonly type: 'SessionOpenResponse';
      readonly status: 'Ok' | 'VersionMismatch' | 'RedundantSession';
      readonly version: string;
    }
  | { readonly type: 'Ok'; readonly inResponseTo?: string }
  | {
      readonly type: 'Advisory';
      readonly id: string;
      readonly advisoryType: 'GoingOutOfService' | 'appl-x:UnreadableMessage';
      readonly inRelationTo?: string;
      readonly text: string;
    }
  | { readonly type: 'Request'; readonly request: AliRequest };

/** Sections 8.2 and 8.3. */
function queryRequest(request: AliRequest): Markup {
  const rebid = request.kind === 'rebid';
  return element(
    'aqs:QueryRequest',
    { 'xmlns:aqs': AQS, version: PROTOCOL_VERSION, ID: request.id },
    optional('aqs:QueryType', `${AQS}:request:${rebid ? 'Rebid' : 'Manual'}`),
    optional(
      'aqs:QueryKey',
      optional(
        'aqs:NumericKey',
        optional('aqs:FirstPart', request.number),
        rebid ? optional('aqs:SecondPart', request.esrd) : undefined,
      ),
    ),
    optional('aqs:QueryProperties', optional('aqs:CallTakerPosition', request.position)),
  );
}

function markupOf(message: Outbound, timestamp: string): Markup {
  switch (message.type) {
    case 'SessionOpenResponse':
      return element(message.type, {
        xmlns: AQS_TCP,
        status: `${AQS_TCP}:status:${message.status}`,
        version: message.version,
      });
    case 'Ok':
      return element(message.type, { xmlns: AQS_TCP, timestamp, inResponseTo: message.inResponseTo });
    case 'Request':
      return element(message.type, { xmlns: AQS_TCP, timestamp }, queryRequest(message.request));
    case 'Advisory':
      return element(
        message.type,
        { xmlns: AQS_TCP, timestamp },
        element(
          'aqs:Advisory',
          { 'xmlns:aqs': AQS, version: PROTOCOL_VERSION, ID: message.id, inRelationTo: message.inRelationTo },
          optional('aqs:AdvisoryType', `${AQS}:notif:advisory:${message.advisoryType}`),
          optional('aqs:AdvisoryData', optional('aqs:Textual', message.text)),
        ),
      );
  }
}

/** The document, without the boundary that follows it. It is UTF-8, and so needs no declaration (XML 1.0 section 4.3.3). */
export function writeMessage(message: Outbound, timestamp: string): string {
  return markupOf(message, timestamp).xml;
}
