/** The messages that an ALI sends (BID-0013 section 7.3, NENA 04-005 section 5.6), and what each means to the call board. */
import type { AliRecord } from '../ali/record.ts';
import type { Flaw, News, UnreadableCause } from '../journal/entry.ts';
import { decodeXml } from '../text/decode.ts';
import type { XmlChecker } from '../xml/checker.ts';
import { clip, FieldReader } from '../xml/field-reader.ts';
import { readXml } from '../xml/read.ts';
import { attribute, child, decodeReferences, type XmlElement } from '../xml/tree.ts';
import { dateTime, decimal, durationSeconds } from '../xml/values.ts';
import { type Frame, MAX_MESSAGE_BYTES } from './framing.ts';
import type { Dialect } from './read-location.ts';
import { readRecord } from './read-record.ts';
import { lastMember } from './status.ts';

interface Envelope {
  readonly id?: string;
  readonly sentAt?: string;
}

export interface Advisory extends Envelope {
  readonly type: 'Advisory';
  readonly advisoryType: string;
  readonly inRelationTo?: string;
  readonly text?: string;
  readonly callId?: string;
}

export interface QueryResponse extends Envelope {
  readonly type: 'Response';
  readonly inResponseTo?: string;
  readonly record: AliRecord;
}

/** What the ALI asks of a session. */
export interface Terms {
  readonly version?: string;
  readonly intervalSeconds?: number;
  readonly missedLimit?: number;
}

type Readable =
  | (Terms & { readonly type: 'SessionOpenRequest' })
  | (Terms & { readonly type: 'SessionOpenResponse'; readonly status?: string })
  | { readonly type: 'SessionOk' | 'SessionCloseRequest' | 'SessionCloseResponse' }
  | { readonly type: 'Ok'; readonly inResponseTo?: string }
  | QueryResponse
  | Advisory
  /** Ours to send. One that comes the other way is ignored (section 7.4.17). */
  | { readonly type: 'Request' };

export type Inbound =
  | (Readable & { readonly flaws: readonly Flaw[] })
  | {
      readonly type: 'Unreadable';
      readonly cause: UnreadableCause;
      readonly detail: string;
      readonly id?: string;
    };

/** The AQS message inside its AQS.TCP wrapper. One that comes without the inner element is read all the same. */
function unwrap(root: XmlElement, name: string): [XmlElement, Envelope] {
  const inner = child(root, name) ?? root;
  const id = attribute(inner, 'ID') ?? attribute(root, 'ID');
  const sentAt = dateTime(attribute(root, 'timestamp'));
  return [inner, { id: id && clip(id), sentAt: sentAt && clip(sentAt) }];
}

/** From an Advisory element, or the wrapper that holds one. */
export function readAdvisory(root: XmlElement): Advisory {
  const [advisory, envelope] = unwrap(root, 'Advisory');
  const fields = new FieldReader();
  const inRelationTo = attribute(advisory, 'inRelationTo');
  return {
    type: 'Advisory',
    ...envelope,
    advisoryType: fields.text(advisory, 'AdvisoryType') ?? '',
    inRelationTo: inRelationTo && clip(inRelationTo),
    text: fields.text(advisory, 'AdvisoryData', 'Textual'),
    callId: fields.text(advisory, 'AdvisoryData', 'Detailed', 'BellAdvisoryDetailedExt', 'CallId'),
  };
}

/** From a QueryResponse element, or the wrapper that holds one. */
export function readQueryResponse(root: XmlElement, dialect: Dialect): QueryResponse {
  const [response, envelope] = unwrap(root, 'QueryResponse');
  const inResponseTo = attribute(response, 'inResponseTo');
  const beside = response === root ? [] : root.children.filter((each) => each !== response);
  return {
    type: 'Response',
    ...envelope,
    inResponseTo: inResponseTo && clip(inResponseTo),
    record: readRecord(response, beside, dialect),
  };
}

function readTerms(root: XmlElement): Terms {
  return {
    version: attribute(root, 'version'),
    intervalSeconds: durationSeconds(child(root, 'SessionOkInterval')?.text),
    missedLimit: decimal(child(root, 'SessionOkMissedLimit')?.text),
  };
}

/** What NENA 04-005 has and BID-0013 does not. */
function readNenaRoot(root: XmlElement): Readable | undefined {
  switch (root.name.toLowerCase()) {
    case 'sessionopenresponse': {
      const status = attribute(root, 'status');
      return { type: 'SessionOpenResponse', status: status && clip(status), ...readTerms(root) };
    }
    case 'sessioncloserequest':
      return { type: 'SessionCloseRequest' };
    case 'sessioncloseresponse':
      return { type: 'SessionCloseResponse' };
    // Section 5.5 wants a wrapper, but a location counts without one.
    case 'queryresponse':
      return readQueryResponse(root, 'nena');
    default:
      return undefined;
  }
}

function readRoot(root: XmlElement, dialect: Dialect): Readable | undefined {
  switch (root.name.toLowerCase()) {
    case 'sessionopenrequest':
      return { type: 'SessionOpenRequest', ...readTerms(root) };
    case 'sessionok':
      return { type: 'SessionOk' };
    case 'ok':
      return { type: 'Ok', inResponseTo: attribute(root, 'inResponseTo') };
    case 'response':
      return readQueryResponse(root, dialect);
    case 'advisory':
      return readAdvisory(root);
    case 'request':
      return { type: 'Request' };
    case 'sessionopenresponse':
      return { type: 'SessionOpenResponse' };
    default:
      return undefined;
  }
}

/** With the ID, the ALI knows which message to send again (section 7.4.2). An ID that is itself cut off is no ID. */
function unreadable(bytes: Uint8Array, cause: UnreadableCause, detail: string): Inbound {
  const { text } = decodeXml(bytes.subarray(0, 8192));
  const [, quoted = ''] = /\sID\s*=\s*("[^"<]{1,200}"|'[^'<]{1,200}')/i.exec(text) ?? [];
  const id = decodeReferences(quoted.slice(1, -1)).trim();
  return { type: 'Unreadable', cause, detail, id: id || undefined };
}

export function readMessage({ kind, bytes }: Frame, checker: XmlChecker, dialect: Dialect = 'bell'): Inbound {
  if (kind === 'too-large')
    return unreadable(bytes, kind, `The message is longer than ${MAX_MESSAGE_BYTES} bytes (1 MiB)`);
  const reading = readXml(bytes, checker);
  if (reading.kind === 'unreadable') return unreadable(bytes, reading.cause, reading.detail);
  const message = (dialect === 'nena' && readNenaRoot(reading.root)) || readRoot(reading.root, dialect);
  if (message) return { ...message, flaws: reading.flaws };
  return unreadable(bytes, 'unknown-root', `${reading.root.name.slice(0, 80)} is not an AQS.TCP message`);
}

export function isGoingOutOfService(message: Inbound): boolean {
  return message.type === 'Advisory' && lastMember(message.advisoryType) === 'goingoutofservice';
}

function advisoryNews(advisory: Advisory, flaws: readonly Flaw[] | undefined): News | undefined {
  const { advisoryType, callId, inRelationTo, sentAt, text } = advisory;
  switch (lastMember(advisoryType)) {
    case 'callterminated':
      return callId === undefined ? undefined : { kind: 'call-ended', callId, sentAt, flaws };
    case 'unreadablemessage':
      return inRelationTo === undefined
        ? undefined
        : { kind: 'request-rejected', answers: inRelationTo, text };
    case 'goingoutofservice':
      return undefined;
    default:
      // A type that we do not know may matter as much as an Alert, so it is shown as one.
      return { kind: 'alert', text: text ?? advisoryType, flaws };
  }
}

export function newsOf(message: Inbound): News | undefined {
  if (message.type === 'Unreadable')
    return { kind: 'unreadable', cause: message.cause, detail: message.detail };
  const flaws = message.flaws.length > 0 ? message.flaws : undefined;
  if (message.type === 'Advisory') return advisoryNews(message, flaws);
  if (message.type !== 'Response') return undefined;
  const { record, inResponseTo, sentAt } = message;
  return { kind: 'record', record, answers: inResponseTo, sentAt, flaws };
}
