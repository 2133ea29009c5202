/** The AQS messages that a consumer sends, whatever binding carries them (NENA 04-005 sections 3.2.4 and 3.2.6). */
import type { AliRequest } from '../ali/request.ts';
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

/** How one provider wants to be asked (section 3.2.3.2). */
export interface QueryStyle {
  readonly rebidAs?: 'Rebid' | 'Refresh';
  /** A URI in which `{number}` stands for the number. It is sent as a URIKey, in place of a NumericKey. */
  readonly uriKey?: string;
}

export function keyOf(number: string, esrd: string | undefined, { uriKey }: QueryStyle): QueryKey {
  return uriKey ? { uri: uriKey.replaceAll('{number}', encodeURIComponent(number)) } : { number, esrd };
}

export function queryOf(request: AliRequest, style: QueryStyle = {}): Query {
  const { id, kind, number, position } = request;
  const type = kind === 'rebid' ? (style.rebidAs ?? 'Rebid') : kind === 'look-up' ? 'Manual' : 'Normal';
  return { id, type, key: keyOf(number, 'esrd' in request ? request.esrd : undefined, style), position };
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
