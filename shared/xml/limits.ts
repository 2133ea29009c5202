/** Refuses hostile shapes of XML in one pass, before any parser sees them. */

/** A real message nests 10 deep. */
export const MAX_DEPTH = 64;

/** What looks like markup inside these is not. */
const OPAQUE = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

/** The index of the `>` that closes the tag, or -1. One inside quotes does not. */
function endOfTag(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (character === '>') return at;
    if (character === '"' || character === "'") at = text.indexOf(character, at + 1);
    if (at < 0) break;
  }
  return -1;
}

/** A DOCTYPE is refused because its entities can expand without bound, or name files. */
export function brokenLimit(text: string): 'doctype' | 'too-deep' | undefined {
  let depth = 0;
  for (let at = text.indexOf('<'); at >= 0; ) {
    const mark = text[at + 1];
    const opaque =
      mark === '!' || mark === '?' ? OPAQUE.find(([open]) => text.startsWith(open, at)) : undefined;
    if (!opaque && mark === '!' && text.slice(at + 2, at + 9).toUpperCase() === 'DOCTYPE') return 'doctype';
    const end = opaque ? text.indexOf(opaque[1], at + opaque[0].length) : endOfTag(text, at);
    if (end < 0) break;
    if (mark === '/') depth--;
    else if (!opaque) {
      if (depth >= MAX_DEPTH) return 'too-deep';
      if (text[end - 1] !== '/') depth++;
    }
    at = text.indexOf('<', end);
  }
  return undefined;
}
