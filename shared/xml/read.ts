import type { Flaw, UnreadableCause } from '../journal/entry.ts';
import { decodeXml } from '../text/decode.ts';
import type { XmlChecker } from './checker.ts';
import { brokenLimit, MAX_DEPTH } from './limits.ts';
import { parseXml, type XmlElement } from './tree.ts';

export type XmlReading =
  | { readonly kind: 'document'; readonly root: XmlElement; readonly flaws: readonly Flaw[] }
  | { readonly kind: 'unreadable'; readonly cause: UnreadableCause; readonly detail: string };

const LIMITS = {
  doctype: 'A DOCTYPE is not allowed',
  'too-deep': `Elements are nested more than ${MAX_DEPTH} deep`,
} as const;

/** From bytes to a tree. No part of a document that is not well-formed ever comes out. */
export function readXml(bytes: Uint8Array, checker: XmlChecker): XmlReading {
  const { text, readAs } = decodeXml(bytes);
  const limit = brokenLimit(text);
  if (limit) return { kind: 'unreadable', cause: limit, detail: LIMITS[limit] };
  const verdict = checker.check(text);
  if (!verdict.wellFormed) return { kind: 'unreadable', cause: 'malformed', detail: verdict.reason };
  const flaws: Flaw[] = [];
  if (readAs) flaws.push({ kind: 'encoding', readAs });
  if (verdict.problems.length > 0) flaws.push({ kind: 'invalid', problems: verdict.problems });
  try {
    return { kind: 'document', root: parseXml(text), flaws };
  } catch (error) {
    return { kind: 'unreadable', cause: 'malformed', detail: String(error).slice(0, 200) };
  }
}
