/** Windows-1252 by a table of our own, because Node 20's TextDecoder reads it as ISO 8859-1. */

/** Bytes 0x80 to 0x9F, where the two differ. Five of them are unassigned, and stand for themselves. */
const HIGH_CHARACTERS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Well under any engine's limit on the arguments of a call. */
const SLICE_BYTES = 8192;

/** A run of well-formed UTF-8 characters beyond ASCII (RFC 3629 section 4), in text that has a character for each byte. */
const UTF8_RUN =
  /(?:[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}){1,1000}/g;

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

function asLatin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += SLICE_BYTES)
    text += String.fromCharCode(...bytes.subarray(at, at + SLICE_BYTES));
  return text;
}

function fromLatin1(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (byte) => HIGH_CHARACTERS.charAt(byte.charCodeAt(0) - 0x80));
}

export function decodeWindows1252(bytes: Uint8Array): string {
  return fromLatin1(asLatin1(bytes));
}

/**
 * French in Windows-1252 can spell UTF-8 by chance, as `É’` and `é »` do, but then it spells one character of some far
 * script. A Western character, or a word of any script, is no accident.
 */
function isNoAccident(run: string): boolean {
  return /^[\xa0-\xff]|../u.test(run) || HIGH_CHARACTERS.includes(run);
}

/** For bytes that are not all UTF-8. Where some plainly are, only the stray ones are read as Windows-1252. */
export function decodeMixed(bytes: Uint8Array): string {
  const latin1 = asLatin1(bytes);
  let text = '';
  let done = 0;
  let hasUtf8 = false;
  for (const { 0: spelling, index } of latin1.matchAll(UTF8_RUN)) {
    const run = utf8.decode(bytes.subarray(index, index + spelling.length));
    hasUtf8 ||= isNoAccident(run);
    text += fromLatin1(latin1.slice(done, index)) + run;
    done = index + spelling.length;
  }
  return hasUtf8 ? text + fromLatin1(latin1.slice(done)) : fromLatin1(latin1);
}
