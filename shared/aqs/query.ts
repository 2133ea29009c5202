/** The AQS messages that a consumer sends, whatever binding carries them (NENA 04-005 sections 3.2.4 and 3.2.6). */
import { type AliRequest, isUriKey } from '../ali/request.ts';
import { element, type Markup, optional } from '../xml/write.ts';

export const AQS = 'urn:nena-org:dtc:aqs';

/** The version in every sample of NENA 04-005, which names no other. */
export const NENA_VERSION = '0.1';

export type QueryType = 'Normal' | 'Rebid' | 'Refresh' | 'Manual' | 'Test';

export type QueryKey = { readonly number: string; readonly esrd?: string } | { readonly uri: string };

export interface Query {
  readonly id: string;
  readonly type: QueryType;
  readonly key: QueryKey;
  readonly position?: string;
}

export interface Advice {
  readonly id: string;
  readonly advisoryType: 'CallComplete' | 'GoingOutOfService' | 'appl-x:UnreadableMessage';
  readonly inRelationTo?: string;
  readonly text?: string;
}

const QUERY_TYPES: Readonly<Record<AliRequest['kind'], QueryType>> = {
  locate: 'Normal',
  rebid: 'Rebid',
  refresh: 'Refresh',
  'look-up': 'Manual',
  test: 'Test',
};

export function queryOf({ id, kind, number, esrd, position }: AliRequest): Query {
  return {
    id,
    type: QUERY_TYPES[kind],
    key: isUriKey(number) ? { uri: number } : { number, esrd },
    position,
  };
}

function keyMarkup(key: QueryKey): Markup | undefined {
  if ('uri' in key) return optional('aqs:URIKey', key.uri);
  return optional(
    'aqs:NumericKey',
    optional('aqs:FirstPart', key.number),
    optional('aqs:SecondPart', key.esrd),
  );
}

export function queryRequest({ id, type, key, position }: Query, version: string = NENA_VERSION): Markup {
  return element(
    'aqs:QueryRequest',
    { 'xmlns:aqs': AQS, version, ID: id },
    optional('aqs:QueryType', `${AQS}:request:${type}`),
    optional('aqs:QueryKey', keyMarkup(key)),
    optional('aqs:QueryProperties', optional('aqs:CallTakerPosition', position)),
  );
}

export function advisory(
  { id, advisoryType, inRelationTo, text }: Advice,
  version: string = NENA_VERSION,
): Markup {
  return element(
    'aqs:Advisory',
    { 'xmlns:aqs': AQS, version, ID: id, inRelationTo },
    optional('aqs:AdvisoryType', `${AQS}:notif:advisory:${advisoryType}`),
    optional('aqs:AdvisoryData', optional('aqs:Textual', text)),
  );
}
