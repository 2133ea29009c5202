/** Markup that is safe to send. Only `element` makes it, so plain text can never pass for it. */
export interface Markup {
  readonly xml: string;
}

/** Text is escaped, and `undefined` is left out. */
export type Content = Markup | string | undefined;

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** XML 1.0 section 2.2 has no way to write these, not even as references. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escapeText(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character] ?? '');
}

export function element(
  name: string,
  attributes: Readonly<Record<string, string | undefined>>,
  ...content: Content[]
): Markup {
  const written = Object.entries(attributes)
    .map(([key, value]) => (value === undefined ? '' : ` ${key}="${escapeText(value)}"`))
    .join('');
  const inner = content
    .map((part) => (typeof part === 'string' ? escapeText(part) : (part?.xml ?? '')))
    .join('');
  return { xml: inner === '' ? `<${name}${written}/>` : `<${name}${written}>${inner}</${name}>` };
}

/** An element without attributes, left out when it would be empty. */
export function optional(name: string, ...content: Content[]): Markup | undefined {
  return content.some(Boolean) ? element(name, {}, ...content) : undefined;
}

export function xmlDocument(root: Markup): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.xml}`;
}
