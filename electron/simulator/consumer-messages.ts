/** What a workstation sends, as an ALI reads it (BID-0013 section 7.3). */
import type { Frame } from '../../shared/aqs/framing.ts';
import type { XmlChecker } from '../../shared/xml/checker.ts';
import { attribute, child, parseXml, textAt, type XmlElement } from '../../shared/xml/tree.ts';

export interface AliRequest {
  readonly id?: string;
  /** The last part of the QueryType, such as `Rebid`. */
  readonly type?: string;
  readonly number?: string;
  readonly esrd?: string;
  readonly trunk?: string;
  readonly position?: string;
}

export type ConsumerMessage =
  | { readonly kind: 'opened'; readonly status?: string }
  | { readonly kind: 'ok'; readonly inResponseTo?: string }
  | {
      readonly kind: 'advisory';
      readonly id?: string;
      readonly type?: string;
      readonly inRelationTo?: string;
    }
  | { readonly kind: 'request'; readonly request: AliRequest }
  /** One of the provider's own messages, about which it does nothing (section 7.4.10). */
  | { readonly kind: 'ignored' }
  | { readonly kind: 'unreadable' };

function lastPart(urn: string | undefined): string | undefined {
  return urn?.split(':').at(-1);
}

function readRequest(query: XmlElement): AliRequest {
  return {
    id: attribute(query, 'ID'),
    type: lastPart(textAt(query, 'QueryType')),
    number: textAt(query, 'QueryKey', 'NumericKey', 'FirstPart'),
    esrd: textAt(query, 'QueryKey', 'NumericKey', 'SecondPart'),
    trunk: textAt(query, 'QueryProperties', 'TrunkID'),
    position: textAt(query, 'QueryProperties', 'CallTakerPosition'),
  };
}

function readRoot(root: XmlElement): ConsumerMessage {
  const query = child(root, 'QueryRequest');
  const advisory = child(root, 'Advisory');
  if (root.name === 'SessionOpenResponse')
    return { kind: 'opened', status: lastPart(attribute(root, 'status')) };
  if (root.name === 'Ok') return { kind: 'ok', inResponseTo: attribute(root, 'inResponseTo') };
  if (root.name === 'Request' && query) return { kind: 'request', request: readRequest(query) };
  if (root.name === 'Advisory' && advisory) {
    return {
      kind: 'advisory',
      id: attribute(advisory, 'ID'),
      type: lastPart(textAt(advisory, 'AdvisoryType')),
      inRelationTo: attribute(advisory, 'inRelationTo'),
    };
  }
  return { kind: /^(Response|SessionOpenRequest|SessionOk)$/i.test(root.name) ? 'ignored' : 'unreadable' };
}

export function readConsumerMessage({ kind, bytes }: Frame, checker: XmlChecker): ConsumerMessage {
  const text = new TextDecoder().decode(bytes);
  if (kind === 'too-large' || !checker.check(text).wellFormed) return { kind: 'unreadable' };
  try {
    return readRoot(parseXml(text));
  } catch {
    // The parser has limits of its own, which a well-formed message can exceed.
    return { kind: 'unreadable' };
  }
}
