/** What an ALI sends (BID-0013 section 7.3). */
import type { AliRecord } from '../../shared/ali/record.ts';
import { withMark } from '../../shared/ali/simulated.ts';
import { SECOND } from '../../shared/time.ts';
import { type Content, element, optional, xmlDocument } from '../../shared/xml/write.ts';
import { aliBody, fields } from './ali-body.ts';

const TCP = { xmlns: 'urn:nena-org:dtc:aqstcp' };
const VERSION = '1.4';
const AQS = { xmlns: 'urn:nena-org:dtc:aqs', version: VERSION };

export interface Envelope {
  readonly id: string;
  readonly timestamp: string;
}

export type Advice =
  | { readonly type: 'GoingOutOfService' | 'appl-x:UnreadableMessage' }
  | { readonly type: 'Alert'; readonly text: string }
  | { readonly type: 'CallTerminated'; readonly callId: string };

export function sessionOpenRequest(interval: number, missedLimit: number): string {
  const terms = fields({ SessionOkInterval: `PT${interval / SECOND}S`, SessionOkMissedLimit: missedLimit });
  return xmlDocument(element('SessionOpenRequest', { ...TCP, version: VERSION }, ...terms));
}

export function sessionOk(): string {
  return xmlDocument(element('SessionOk', TCP));
}

export function ok(timestamp: string, inResponseTo: string | undefined): string {
  return xmlDocument(element('Ok', { ...TCP, timestamp, inResponseTo }));
}

function callIdIn(name: string, xmlns: string, callId: string | undefined): Content {
  return callId && element(name, { xmlns }, optional('CallId', callId));
}

export function advisory({ id, timestamp }: Envelope, advice: Advice): string {
  const detail = callIdIn(
    'BellAdvisoryDetailedExt',
    'urn:bell-canada:ali:aqs:advisorydetailed:ext',
    advice.type === 'CallTerminated' ? advice.callId : undefined,
  );
  const inner = element(
    'Advisory',
    { ...AQS, ID: id },
    optional('AdvisoryType', `urn:nena-org:dtc:aqs:notif:advisory:${advice.type}`),
    optional(
      'AdvisoryData',
      optional('Textual', advice.type === 'Alert' ? advice.text : undefined),
      optional('Detailed', detail),
    ),
  );
  return xmlDocument(element('Advisory', { ...TCP, timestamp }, inner));
}

/** The mark goes on here, so that no record can leave without it. */
export function response({ id, timestamp }: Envelope, plain: AliRecord, inResponseTo?: string): string {
  const record = withMark(plain);
  const { status, callbackNumber, esrd } = record;
  const inner = element(
    'QueryResponse',
    { ...AQS, ID: id, inResponseTo },
    optional(
      'Status',
      ...fields({ StatusCode: `urn:nena-org:dtc:aqs:status:${status.code}`, StatusMessage: status.message }),
    ),
    optional('QueryKey', optional('NumericKey', ...fields({ FirstPart: callbackNumber, SecondPart: esrd }))),
    optional(
      'QueryProperties',
      ...fields({ TrunkID: record.trunk, CallTakerPosition: record.position }),
      optional(
        'Extension',
        callIdIn('BellQueryPropertiesExt', 'urn:bell-canada:ali:aqs:queryproperties:ext', record.callId),
      ),
    ),
    optional('QueryResultData', (record.site ?? record.phase2) && aliBody(record, timestamp)),
  );
  return xmlDocument(element('Response', { ...TCP, timestamp }, inner));
}
