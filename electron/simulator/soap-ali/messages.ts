/** What an ALI puts in the Body of a SOAP reply (NENA 04-005 sections 6.4 and 6.6). */
import type { StatusCode } from '../../../shared/ali/record.ts';
import { AQS, NENA_VERSION } from '../../../shared/aqs/query.ts';
import type { SoapVersion } from '../../../shared/soap/envelope.ts';
import { type Content, element, type Markup, optional } from '../../../shared/xml/write.ts';

function status(code: StatusCode): Markup {
  return element('Status', { xmlns: AQS }, optional('StatusCode', `${AQS}:status:${code}`));
}

export function alertResponse(text: string, more: boolean): Markup {
  return element(
    'AdvisoryResponse',
    { xmlns: AQS, version: NENA_VERSION },
    status(more ? 'OkMore' : 'Ok'),
    optional(
      'Advisory',
      optional('AdvisoryType', `${AQS}:notif:advisory:Alert`),
      optional('AdvisoryData', optional('Textual', text)),
    ),
  );
}

/** Of the requester's making, as every fault of this ALI is. */
export function fault(version: SoapVersion, code: StatusCode, relatedTo?: string, number?: string): Markup {
  const detail: Content[] = [
    status(code),
    optional('aqs:RelatedTo', relatedTo),
    optional('aqs:QueryKey', optional('aqs:NumericKey', optional('aqs:FirstPart', number))),
  ];
  const subcode = optional('soap:Subcode', optional('soap:Value', `aqs:${code}`));
  const parts =
    version === '1.1'
      ? [optional('faultcode', 'soap:Client'), optional('faultstring', code), optional('detail', ...detail)]
      : [
          optional('soap:Code', optional('soap:Value', 'soap:Sender'), subcode),
          optional('soap:Reason', element('soap:Text', { 'xml:lang': 'en' }, code)),
          optional('soap:Detail', ...detail),
        ];
  return element('soap:Fault', { 'xmlns:aqs': AQS }, ...parts);
}
