/** The request that dereferences a location URI (RFC 5985 sections 6 and 8, RFC 6753 section 3). */
import { SECOND } from '../../../../shared/time.ts';
import { element, xmlDocument } from '../../../../shared/xml/write.ts';
import type { HttpRequest } from '../../net/http-client.ts';

/** What the server has now, or the best that it can find (RFC 5985 section 6.1). */
export type ResponseTime = 'emergencyRouting' | 'emergencyDispatch';

/** A carrier may take 30 s to find a handset. Both end before the board gives a request up, so the cause is known. */
export const TIME_LIMITS: Readonly<Record<ResponseTime, number>> = {
  emergencyRouting: 10 * SECOND,
  emergencyDispatch: 40 * SECOND,
};

export type Message = Pick<HttpRequest, 'method' | 'headers' | 'body'>;

const UNCACHED = { 'cache-control': 'no-cache' };

/** Not `exact`, so that a server with only one of the two forms gives that one. */
export function locationRequest(responseTime: ResponseTime): Required<Message> {
  const request = element(
    'locationRequest',
    { xmlns: 'urn:ietf:params:xml:ns:geopriv:held', responseTime },
    element('locationType', { exact: 'false' }, 'geodetic civic'),
  );
  return {
    method: 'POST',
    headers: {
      'content-type': 'application/held+xml;charset=utf-8',
      accept: 'application/held+xml, application/pidf+xml;q=0.5',
      ...UNCACHED,
    },
    body: xmlDocument(request),
  };
}

/** For a server that serves the document and speaks no HELD (RFC 6753 section 3.2). */
export const PLAIN_GET: Message = {
  method: 'GET',
  headers: { accept: 'application/pidf+xml, application/held+xml;q=0.5', ...UNCACHED },
};

export function refusesHeld(status: number): boolean {
  return [405, 406, 415, 501].includes(status);
}
