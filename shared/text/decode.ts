/** Turns bytes into text, for messages and for files alike. */
import { decodeMixed, decodeWindows1252 } from './windows-1252.ts';

export interface DecodedText {
  readonly text: string;
  /** Set when the bytes were not in the encoding that they claimed, and some or all were read as this instead. */
  readonly readAs?: 'windows-1252';
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The exact text, with its BOM if it has one, or nothing when the bytes are not UTF-8. */
export function exactUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** By its BOM or, since all that we read starts in ASCII, by where the zero byte falls. */
export function utf16Of([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

function withoutUtf8Bom(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** UTF-16 where the bytes show it, else UTF-8, with Windows-1252, which can read anything, for what is not. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const utf16 = utf16Of(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes) };
  const body = withoutUtf8Bom(bytes);
  const text = exactUtf8(body);
  if (text !== undefined) return { text };
  return { text: decodeMixed(body), readAs: 'windows-1252' };
}

/** Nothing, unless the declaration names a known encoding other than Unicode's. */
function decodeAsDeclared(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 120));
  const label = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(head)?.[1];
  if (!label || /^(utf|ucs|unicode|(us-)?ascii)/i.test(label)) return undefined;
  try {
    const decoder = new TextDecoder(label);
    return decoder.encoding === 'windows-1252' ? decodeWindows1252(bytes) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

function isSpace(byte: number | undefined): boolean {
  return byte === 0x20 || byte === 0x09 || byte === 0x0a || byte === 0x0d;
}

export function isBlank(bytes: Uint8Array): boolean {
  return withoutUtf8Bom(bytes).every(isSpace);
}

/** A line break in single bytes may stand between a UTF-16 document and the boundary. It goes, but never half a unit. */
function wholeUnits(utf16: Uint8Array): Uint8Array {
  const length = utf16.findLastIndex((byte) => !isSpace(byte)) + 1;
  return utf16.subarray(0, length + (length % 2));
}

/** By BOM, then by declaration (XML 1.0 appendix F). White space around the document is dropped. */
export function decodeXml(bytes: Uint8Array): DecodedText {
  const body = bytes.subarray(
    Math.max(
      0,
      bytes.findIndex((byte) => !isSpace(byte)),
    ),
  );
  const declared = decodeAsDeclared(body);
  if (declared) return { text: declared.trim() };
  const { text, readAs } = decodeText(utf16Of(body) ? wholeUnits(body) : body);
  return { text: text.trim(), readAs };
}
