/** The documents that carry a location in NG9-1-1: PIDF-LO (RFC 4119), a civic address alone (RFC 5139), and HELD (RFC 5985). */
import type { AliRecord } from '../ali/record.ts';
import type { Flaw, UnreadableCause } from '../journal/entry.ts';
import { decodeXml } from '../text/decode.ts';
import type { XmlChecker } from '../xml/checker.ts';
import { clip, FieldReader } from '../xml/field-reader.ts';
import { readXml } from '../xml/read.ts';
import { attribute, child, children, type XmlElement } from '../xml/tree.ts';
import { readLocationRecord } from './read-record.ts';

/** A real document is a few kilobytes. */
export const MAX_DOCUMENT_BYTES = 1024 * 1024;

const MAX_LISTED = 16;

/** Room for a declaration and long comments before the root. */
const TELLING_BYTES = 16 * 1024;

/** Where the location can be fetched from (RFC 5985 section 6.5). */
export interface LocationUris {
  readonly uris: readonly string[];
  readonly expires?: string;
}

/** All but a request have a record. One that holds no location has the status NotFound or Responder. */
type Readable =
  | { readonly type: 'Presence' | 'CivicAddress'; readonly record: AliRecord }
  | { readonly type: 'LocationResponse'; readonly record: AliRecord; readonly references?: LocationUris }
  | {
      readonly type: 'HeldError';
      readonly record: AliRecord;
      readonly code?: string;
      readonly message?: string;
    }
  | {
      readonly type: 'LocationRequest';
      readonly locationTypes: readonly string[];
      readonly exact: boolean;
      readonly responseTime?: string;
    };

export type LocationDocument =
  | (Readable & { readonly flaws: readonly Flaw[] })
  | { readonly type: 'Unreadable'; readonly cause: UnreadableCause; readonly detail: string };

function clipped(element: XmlElement | undefined, name: string): string | undefined {
  const value = attribute(element, name);
  return value && clip(value);
}

/** With no type named, any will do (RFC 5985 section 6.2). */
function readRequest(root: XmlElement): Readable {
  const wanted = child(root, 'locationType');
  return {
    type: 'LocationRequest',
    locationTypes: clip(wanted?.text || 'any').split(/\s+/, MAX_LISTED),
    exact: /^(true|1)$/i.test(attribute(wanted, 'exact') ?? ''),
    responseTime: clipped(root, 'responseTime'),
  };
}

function readResponse(root: XmlElement): Readable {
  const set = child(root, 'locationUriSet');
  const uris = children(set, 'locationURI')
    .flatMap(({ text }) => clip(text) || [])
    .slice(0, MAX_LISTED);
  return {
    type: 'LocationResponse',
    record: readLocationRecord(root),
    references: uris.length > 0 ? { uris, expires: clipped(set, 'expires') } : undefined,
  };
}

/** The codes of RFC 5985 section 6.3 which mean that the server works, and has no location to give. */
const NO_LOCATION = /^(locationUnknown|notLocatable|cannotProvideLiType)$/i;

function readError(root: XmlElement): Readable {
  const fields = new FieldReader();
  const code = clipped(root, 'code');
  const message = fields.text(root, 'message');
  const record: AliRecord = {
    status: { code: NO_LOCATION.test(code ?? '') ? 'NotFound' : 'Responder', received: code, message },
    service: 'unknown',
    agencies: [],
    otherFields: fields.rest(root.children),
  };
  return { type: 'HeldError', code, message, record };
}

const READERS = new Map<string, (root: XmlElement) => Readable>([
  ['presence', (root) => ({ type: 'Presence', record: readLocationRecord(root) })],
  ['civicaddress', (root) => ({ type: 'CivicAddress', record: readLocationRecord(root) })],
  ['locationresponse', readResponse],
  ['locationrequest', readRequest],
  ['error', readError],
]);

/** Whether bytes open one of these documents, however it goes on. AQS has no root of the same name. */
export function opensLocationDocument(bytes: Uint8Array): boolean {
  const start = decodeXml(bytes.subarray(0, TELLING_BYTES)).text.replace(/<!--.*?(-->|$)/gs, '');
  const [, root = ''] = /<(?![?!])(?:[\w.-]{1,80}:)?([\w.-]+)/.exec(start) ?? [];
  return READERS.has(root.toLowerCase());
}

/** Never throws, and no part of a document that is cut off ever comes out. */
export function readLocationDocument(bytes: Uint8Array, checker: XmlChecker): LocationDocument {
  if (bytes.length > MAX_DOCUMENT_BYTES) {
    const detail = `The document is longer than ${MAX_DOCUMENT_BYTES} bytes (1 MiB)`;
    return { type: 'Unreadable', cause: 'too-large', detail };
  }
  const reading = readXml(bytes, checker);
  if (reading.kind === 'unreadable')
    return { type: 'Unreadable', cause: reading.cause, detail: reading.detail };
  const { root, flaws } = reading;
  const read = READERS.get(root.name.toLowerCase());
  if (!read) {
    const detail = `${root.name.slice(0, 80)} is not a PIDF-LO or HELD document`;
    return { type: 'Unreadable', cause: 'unknown-root', detail };
  }
  // The checker's schemas are those of AQS, so what they object to says nothing about these documents.
  return { ...read(root), flaws: flaws.filter(({ kind }) => kind !== 'invalid') };
}
