import { STATUS_CODES, type Status, type StatusCode } from '../ali/record.ts';

/** The last member of a URN such as `urn:nena-org:dtc:aqs:status:Ok`, in lower case. */
export function lastMember(urn: string): string {
  return urn
    .slice(urn.lastIndexOf(':') + 1)
    .trim()
    .toLowerCase();
}

const CODES = new Map<string, StatusCode>([
  ...STATUS_CODES.map((code) => [code.toLowerCase(), code] as const),
  // NENA 04-005 section 3.2.3.3 and BID-0013 table 11 spell these two in both ways.
  ['duplicaterequest', 'RequestDuplicate'],
  ['requestdenied', 'RequestRefused'],
]);

export function readStatus(urn: string | undefined, message: string | undefined): Status {
  const code = CODES.get(lastMember(urn ?? ''));
  return code ? { code, message } : { code: 'Unknown', received: urn, message };
}
