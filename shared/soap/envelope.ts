/** The SOAP envelope, and how each version travels over HTTP (NENA 04-005 section 6.3). */
import { child, sameName, type XmlElement } from '../xml/tree.ts';
import { element, type Markup, xmlDocument } from '../xml/write.ts';

/** Section 6.1 says 1.2, and section 6.2 prints the namespace of 1.1. So we send either, and read both. */
export const SOAP_VERSIONS = ['1.2', '1.1'] as const;

export type SoapVersion = (typeof SOAP_VERSIONS)[number];

export const ENVELOPE_NAMESPACES: Readonly<Record<SoapVersion, string>> = {
  '1.2': 'http://www.w3.org/2003/05/soap-envelope',
  '1.1': 'http://schemas.xmlsoap.org/soap/envelope/',
};

export function writeEnvelope(version: SoapVersion, message: Markup): string {
  const body = element('soap:Body', {}, message);
  return xmlDocument(element('soap:Envelope', { 'xmlns:soap': ENVELOPE_NAMESPACES[version] }, body));
}

/** SOAP 1.1 section 6.1.1 needs the SOAPAction header even when it is empty. In 1.2 an action is optional (RFC 3902). */
export function soapHeaders(version: SoapVersion, action?: string): Record<string, string> {
  if (version === '1.1')
    return { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: `"${action ?? ''}"` };
  return { 'Content-Type': `application/soap+xml; charset=utf-8${action ? `; action="${action}"` : ''}` };
}

/** What the Body holds, in either version. A message that comes with no envelope is read all the same. */
export function messageIn(root: XmlElement): XmlElement | undefined {
  return sameName(root.name, 'Envelope') ? child(root, 'Body')?.children[0] : root;
}
