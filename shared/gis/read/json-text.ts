/** Decodes and parses one piece of a JSON file, as people's tools write it. */
import { decodeText } from '../../text/decode.ts';
import { Refusal } from './refusal.ts';

/** RFC 8142 puts a record separator before each text of a sequence. */
export const RECORD_SEPARATOR = 0x1e;

const forgivingUtf8 = new TextDecoder('utf-8');

/** One stray byte in UTF-8 must not garble the accents of every name around it. */
export function decodePiece(bytes: Uint8Array): string {
  const { text, readAs } = decodeText(bytes);
  if (!readAs) return text;
  const asUtf8 = forgivingUtf8.decode(bytes);
  const beyondAscii = asUtf8.match(/\P{ASCII}/gu) ?? [];
  const strays = beyondAscii.filter((character) => character === '\ufffd');
  return strays.length * 2 <= beyondAscii.length ? asUtf8 : text;
}

/** Python writes a missing value as a bare NaN, which JSON does not have. */
function withNullForNan(json: string): string {
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN/g, (token) => (token === 'NaN' ? 'null' : token));
}

/** The parser's position counts from the start of a piece, so the text there is what a person can search for. */
function surroundingsOfError(json: string, error: unknown): string {
  const message = String(error);
  const at = Number(/position (\d+)/.exec(message)?.[1]);
  const text = Number.isNaN(at) ? /"(.*)"/s.exec(message)?.[1] : json.slice(Math.max(0, at - 40), at + 20);
  return `…${(text ?? json.slice(-60)).replace(/[\s\p{Cc}]+/gu, ' ')}…`;
}

export function parsePiece(text: string): unknown {
  const trimmed = text.trimStart();
  const bare = trimmed.charCodeAt(0) === RECORD_SEPARATOR ? trimmed.slice(1) : trimmed;
  const json = bare.includes('NaN') ? withNullForNan(bare) : bare;
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new Refusal('damaged', `JSON: ${surroundingsOfError(json, error)}`);
  }
}
