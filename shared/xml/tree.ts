/**
 * A document as a tree of local names. This is the only importer of fast-xml-parser.
 *
 * That parser accepts a document that is cut off, so give it only text that an `XmlChecker` found well-formed.
 */
import { XMLParser } from 'fast-xml-parser';

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  /** By local name, without namespace declarations. */
  readonly attributes: readonly (readonly [name: string, value: string])[];
  readonly children: readonly XmlElement[];
  /** The element's own text, decoded and trimmed. */
  readonly text: string;
}

type ParsedNode = Readonly<Record<string, unknown>>;

const TEXT = '#text';
const CDATA = '#cdata';
const ATTRIBUTES = ':@';

/** Goes before every name, since the parser refuses some, such as `constructor`, that XML allows. No name has it. */
const MARK = '$';

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: MARK,
  transformTagName: (name: string): string => (name.startsWith(MARK) ? name : MARK + name),
  ignoreDeclaration: true,
  ignorePiTags: true,
  cdataPropName: CDATA,
  // Values stay text, or 0012 would become 12 and 12E4 would become 120000.
  parseTagValue: false,
  parseAttributeValue: false,
  trimValues: false,
  processEntities: false,
  // Or the path of every element would be spelt out, for callbacks that we do not use.
  jPath: false,
});

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** A reference that names no character is left as it is. */
export function decodeReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#x([\da-fA-F]+)|#(\d+)|(amp|lt|gt|quot|apos));/g,
    (whole, hex?: string, decimal?: string, name?: string) => {
      if (name) return ENTITIES[name] ?? whole;
      const codePoint = hex ? Number.parseInt(hex, 16) : Number(decimal);
      return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : whole;
    },
  );
}

function localName(marked: string): string {
  return marked.slice(Math.max(marked.indexOf(':') + 1, MARK.length));
}

function textOf(node: ParsedNode): string {
  if (TEXT in node) return decodeReferences(String(node[TEXT]));
  return ((node[CDATA] ?? []) as ParsedNode[]).map((part) => part[TEXT]).join('');
}

function attributesOf(node: ParsedNode): XmlElement['attributes'] {
  if (!node[ATTRIBUTES]) return [];
  return Object.entries(node[ATTRIBUTES])
    .filter(([name]) => !/^.xmlns(:|$)/.test(name))
    .map(([name, value]) => [localName(name), decodeReferences(String(value)).trim()]);
}

function elementOf(
  name: string,
  attributes: XmlElement['attributes'],
  content: readonly ParsedNode[],
): XmlElement {
  const children: XmlElement[] = [];
  let text = '';
  for (const node of content) {
    const tag = Object.keys(node).find((key) => key.startsWith(MARK));
    if (tag === undefined) text += textOf(node);
    else children.push(elementOf(localName(tag), attributesOf(node), node[tag] as ParsedNode[]));
  }
  return { name, attributes, children, text: text.trim() };
}

export function parseXml(text: string): XmlElement {
  const [root] = elementOf('', [], parser.parse(text)).children;
  if (!root) throw new Error('The document has no root element');
  return root;
}

/** The standards spell some names in more than one letter case, so case never counts. */
export function sameName(a: string, b: string): boolean {
  return a === b || (a.length === b.length && a.toLowerCase() === b.toLowerCase());
}

/** Every element at the end of a path of local names, in document order. */
export function children(parent: XmlElement | undefined, ...path: string[]): XmlElement[] {
  let found = parent ? [parent] : [];
  for (const name of path) {
    const next: XmlElement[] = [];
    for (const element of found)
      for (const each of element.children) if (sameName(each.name, name)) next.push(each);
    found = next;
  }
  return found;
}

export function child(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return children(parent, ...path)[0];
}

/** Blank text is absent. */
export function textAt(parent: XmlElement | undefined, ...path: string[]): string | undefined {
  return child(parent, ...path)?.text || undefined;
}

/** A blank attribute is absent. */
export function attribute(element: XmlElement | undefined, name: string): string | undefined {
  return element?.attributes.find(([each]) => sameName(each, name))?.[1] || undefined;
}
