/** What an ALI's SOAP reply means to the call board (NENA 04-005 sections 6.4 to 6.6). */
import {
  type Inbound,
  isGoingOutOfService,
  newsOf,
  readAdvisory,
  readQueryResponse,
} from '../aqs/inbound.ts';
import { lastMember } from '../aqs/status.ts';
import type { Flaw, News, RecordNews } from '../journal/entry.ts';
import type { XmlChecker } from '../xml/checker.ts';
import { readXml } from '../xml/read.ts';
import { child, children, sameName, type XmlElement } from '../xml/tree.ts';
import { messageIn } from './envelope.ts';
import { faultAsResponse } from './fault.ts';

export type Unreadable = Extract<News, { kind: 'unreadable' }>;

export interface Advisories {
  readonly kind: 'advisories';
  readonly news: readonly News[];
  /** Another is pending (section 6.4.2). */
  readonly more: boolean;
  readonly leaving: boolean;
}

interface Message {
  readonly kind: 'message';
  readonly root: XmlElement;
  readonly flaws: readonly Flaw[];
}

/** The standard has one to a response. The rest is tolerance. */
const MAX_ADVISORIES = 8;

/** Any operation may be answered by a fault. */
function open(bytes: Uint8Array, expected: string, checker: XmlChecker): Message | Unreadable {
  const reading = readXml(bytes, checker);
  if (reading.kind === 'unreadable') return reading;
  const root = messageIn(reading.root);
  const { flaws } = reading;
  if (root && sameName(root.name, 'Fault')) return { kind: 'message', root: faultAsResponse(root), flaws };
  if (root && sameName(root.name, expected)) return { kind: 'message', root, flaws };
  const detail = `${root?.name.slice(0, 80) ?? 'An empty Body'} came in place of ${expected}`;
  return { kind: 'unreadable', cause: 'unknown-root', detail };
}

/** The exchange ties a reply to its query (section 6.5). One that names another query is shown, and flagged. */
export function readQueryReply(bytes: Uint8Array, id: string, checker: XmlChecker): RecordNews | Unreadable {
  const message = open(bytes, 'QueryResponse', checker);
  if (message.kind === 'unreadable') return message;
  const { record, inResponseTo = id, sentAt } = readQueryResponse(message.root, 'nena');
  const flaws = [...message.flaws];
  if (inResponseTo !== id)
    flaws.push({ kind: 'invalid', problems: [`It answers ${inResponseTo}, not ${id}.`] });
  return { kind: 'record', record, answers: id, sentAt, flaws: flaws.length > 0 ? flaws : undefined };
}

/** A fault holds none: NotFound says that none is pending, and any other that the ALI lacks this optional operation. */
export function readAdvisoryReply(bytes: Uint8Array, checker: XmlChecker): Advisories | Unreadable {
  const message = open(bytes, 'AdvisoryResponse', checker);
  if (message.kind === 'unreadable') return message;
  const { root, flaws } = message;
  const advisories = children(root, 'Advisory')
    .slice(0, MAX_ADVISORIES)
    .map((each): Inbound => ({ ...readAdvisory(each), flaws }));
  return {
    kind: 'advisories',
    news: advisories.flatMap((each) => newsOf(each) ?? []),
    more: lastMember(child(root, 'Status', 'StatusCode')?.text ?? '') === 'okmore',
    leaving: advisories.some(isGoingOutOfService),
  };
}
