/** A location that the phone system gave with a call: a PIDF-LO document, or where to fetch one (RFC 6442). */
export type Handover =
  | { readonly kind: 'value'; readonly document: string }
  /** `document` is a location that came beside the reference. */
  | { readonly kind: 'reference'; readonly uri: string; readonly document?: string };

interface Asking {
  /** Globally unique. Every link sends the same one, and each answer names it. */
  readonly id: string;
  /** Who asks. */
  readonly position: string;
}

/** A question for an ALI. `locate` is a call's first, NENA's Normal query, and `look-up` is its Manual query. */
export interface AliRequest extends Asking {
  readonly kind: 'locate' | 'rebid' | 'refresh' | 'look-up' | 'test';
  /** Digits, or a URI where `isUriKey` says so. */
  readonly number: string;
  readonly esrd?: string;
}

/** Asks for a handed-over location to be read or fetched. The rebid of a reference is one of these too. */
export interface HandoverRequest extends Asking {
  readonly kind: 'handover';
  readonly location: Handover;
  /** It is a rebid. */
  readonly again?: true;
}

/** A question for a link, in terms that belong to no wire format. */
export type LinkRequest = AliRequest | HandoverRequest;

export type RequestKind = LinkRequest['kind'];

/** All of NENA 04-005 section 3. */
export const ALI_REQUESTS: readonly RequestKind[] = ['locate', 'rebid', 'refresh', 'look-up', 'test'];

/** What an ALI that pushes each call's record still answers (BID-0013 sections 8.2 and 8.3). */
export const PUSHING_ALI_REQUESTS: readonly RequestKind[] = ['rebid', 'look-up'];

/** A VoIP caller's address, which NENA 04-005 sends as a URIKey. */
export function isUriKey(key: string): boolean {
  return /^(sips?|tel|pres):[!-~]+$/i.test(key);
}

const TEST_PREFIX = 'TEST-';

/** A Test query is known by its ID, so that its answer cannot pass for a call however late it comes. */
export function testId(id: string): string {
  return TEST_PREFIX + id;
}

export function isTestId(id: string): boolean {
  return id.startsWith(TEST_PREFIX);
}
