/** What a plain NENA ALI sends, where it differs from Bell's (NENA 04-005 sections 3.2.5 and 5.6). */
import type { AliRecord } from '../../../shared/ali/record.ts';
import { AQS, NENA_VERSION } from '../../../shared/aqs/query.ts';
import { SECOND } from '../../../shared/time.ts';
import { element, type Markup, optional, xmlDocument } from '../../../shared/xml/write.ts';
import { agencies, fields, geoLocation, provider } from '../ali-body.ts';
import type { Envelope } from '../provider-messages.ts';

const xmlns = 'urn:nena-org:dtc:aqstcp';

export type OpenStatus = 'Ok' | 'VersionMismatch' | 'RedundantSession' | 'ServiceNotReady';

export interface OpenAnswer {
  readonly status: OpenStatus;
  readonly version: string;
  readonly interval: number;
  readonly missedLimit: number;
}

export function sessionOpenResponse({ status, version, interval, missedLimit }: OpenAnswer): string {
  const terms = fields({ SessionOkInterval: `PT${interval / SECOND}S`, SessionOkMissedLimit: missedLimit });
  return xmlDocument(
    element('SessionOpenResponse', { xmlns, status: `${xmlns}:status:${status}`, version }, ...terms),
  );
}

export function sessionCloseResponse(): string {
  return xmlDocument(element('SessionCloseResponse', { xmlns, status: `${xmlns}:status:Ok` }));
}

function classOfService({ service, phase2, classOfService: name }: AliRecord): Markup {
  const fixed = name === 'RES' ? ['1', 'RESD'] : ['2', 'BUSN'];
  const [code, words] =
    service !== 'wireless' ? fixed : phase2?.kind === 'fix' ? ['H', 'WPH2'] : ['G', 'WPH1'];
  return element('ClassOfService', { code }, words);
}

function plainBody(record: AliRecord): Markup {
  const { callbackNumber, esrd, site, phase2 } = record;
  const address = site?.address ?? {};
  const street = fields({
    HouseNum: address.houseNumber,
    HouseNumSuffix: address.houseNumberSuffix,
    StreetName: address.streetName,
    StreetSuffix: address.streetSuffix,
    PostDirectional: address.postDirectional,
    MSAGCommunity: address.msagCommunity,
    StateProvince: address.province,
    PostalZipCode: address.postalCode,
    UnitNum: address.unit ?? address.locationNumber,
    LocationDescription: address.description,
  });
  return element(
    'ALIBody',
    { xmlns: 'http://www.nena9-1-1.org/schemas/2003/ali', schemaVersion: '4.2' },
    optional(
      'CallInfo',
      ...fields({ CallbackNum: callbackNumber, CallingPartyNum: esrd ?? callbackNumber }),
      classOfService(record),
      element('TypeOfService', { code: '0' }),
      optional('CustomerName', record.customerName),
    ),
    optional(
      'LocationInfo',
      optional('StreetAddress', ...street),
      phase2?.kind === 'fix' ? geoLocation(phase2) : undefined,
    ),
    agencies(record),
    optional(
      'SourceInfo',
      provider('DataProvider', record.dataProvider),
      provider('AccessProvider', record.accessProvider),
    ),
  );
}

/** The key is echoed only when the query failed (section 3.2.3.4). */
export function queryResponse(id: string, record: AliRecord, inResponseTo?: string): Markup {
  const found = record.site ?? record.phase2;
  return element(
    'QueryResponse',
    { xmlns: AQS, version: NENA_VERSION, ID: id, inResponseTo },
    optional('Status', optional('StatusCode', `${AQS}:status:${record.status.code}`)),
    found
      ? undefined
      : optional('QueryKey', optional('NumericKey', optional('FirstPart', record.callbackNumber))),
    optional('QueryProperties', optional('CallTakerPosition', record.position)),
    optional('QueryResultData', found && plainBody(record)),
  );
}

export function response({ id, timestamp }: Envelope, record: AliRecord, inResponseTo?: string): string {
  return xmlDocument(element('Response', { xmlns, timestamp }, queryResponse(id, record, inResponseTo)));
}
