/** A SOAP fault as the AQS response that it stands for (NENA 04-005 section 6.6). */
import { lastMember, readStatus } from '../aqs/status.ts';
import { child, sameName, textAt, type XmlElement } from '../xml/tree.ts';

const STATUS = 'urn:nena-org:dtc:aqs:status:';

/** SOAP's own codes, of 1.2 and then of 1.1, as the statuses that lay the blame on the same side. */
const SOAP_CODES = new Map([
  ['sender', 'Requester'],
  ['receiver', 'Responder'],
  ['mustunderstand', 'Requester'],
  ['dataencodingunknown', 'Requester'],
  ['client', 'Requester'],
  ['server', 'Responder'],
]);

/** From the most general to the most exact, without prefixes. SOAP 1.1 joins them with dots. */
function codesOf(fault: XmlElement): string[] {
  const codes = [textAt(fault, 'faultcode')];
  for (let code = child(fault, 'Code'); code; code = child(code, 'Subcode'))
    codes.push(textAt(code, 'Value'));
  return codes.flatMap((code) => code?.slice(code.lastIndexOf(':') + 1).split('.', 8) ?? []);
}

/** A fault is never a success, whatever code it carries. */
function statusUrn(fault: XmlElement): string {
  const stated = textAt(fault, 'Detail', 'Status', 'StatusCode');
  const coded = codesOf(fault)
    .toReversed()
    .map((code) => STATUS + (SOAP_CODES.get(code.toLowerCase()) ?? code.replace(/^appl-x-/i, 'appl-x:')));
  const tells = (urn: string): boolean =>
    !lastMember(urn).startsWith('ok') &&
    (/:appl-x:/i.test(urn) || readStatus(urn, undefined).code !== 'Unknown');
  return [...(stated ? [stated] : []), ...coded].find(tells) ?? `${STATUS}Responder`;
}

function node(name: string, text: string, ...children: XmlElement[]): XmlElement {
  return { name, attributes: [], children, text };
}

/** The detail repeats the query's key and properties, so the result reads as any response does. */
export function faultAsResponse(fault: XmlElement): XmlElement {
  const reason =
    textAt(fault, 'Detail', 'Status', 'StatusMessage') ??
    textAt(fault, 'Reason', 'Text') ??
    // Figure 27 leaves out the Text element.
    textAt(fault, 'Reason') ??
    textAt(fault, 'faultstring');
  const status = node(
    'Status',
    '',
    node('StatusCode', statusUrn(fault)),
    node('StatusMessage', reason ?? ''),
  );
  const rest = (child(fault, 'Detail')?.children ?? []).filter(
    ({ name }) => !sameName(name, 'Status') && !sameName(name, 'RelatedTo'),
  );
  const relatedTo = textAt(fault, 'Detail', 'RelatedTo');
  return {
    name: 'QueryResponse',
    attributes: relatedTo ? [['inResponseTo', relatedTo]] : [],
    children: [status, ...rest],
    text: '',
  };
}
