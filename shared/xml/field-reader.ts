import type { Field } from '../ali/record.ts';
import { children, sameName, type XmlElement } from './tree.ts';

/** Far past any real field. With the next limit, it bounds what one message can make the board hold. */
const MAX_VALUE_LENGTH = 2000;
const MAX_OTHER_FIELDS = 200;

/** Attributes that say which schema an element follows, and nothing about a caller. */
function isBoilerplate(element: XmlElement, attribute: string): boolean {
  return (
    /^schema(Version|Location)$/i.test(attribute) ||
    (sameName(element.name, 'Extension') && /^(name|source|version)$/i.test(attribute))
  );
}

export function clip(text: string): string {
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH).toWellFormed()}…` : text;
}

/** Reads values out of a tree and remembers which, so that it can list all the rest. */
export class FieldReader {
  readonly #taken = new Set<XmlElement>();

  /** The first text at this path that is not blank. */
  text(parent: XmlElement | undefined, ...path: string[]): string | undefined {
    return this.parsed((text) => text, parent, ...path);
  }

  /** Text that `parse` makes nothing of is left to be listed as received. */
  parsed<Value>(
    parse: (text: string) => Value | undefined,
    parent: XmlElement | undefined,
    ...path: string[]
  ): Value | undefined {
    const element = children(parent, ...path).find(({ text }) => text !== '');
    if (!element) return undefined;
    const value = parse(clip(element.text).replace(/\s*[\r\n]\s*/g, ' '));
    if (value !== undefined) this.#taken.add(element);
    return value;
  }

  /** Every text that was not read, and every attribute that is not boilerplate, by path from these elements down. */
  rest(elements: readonly XmlElement[]): Field[] {
    const fields: Field[] = [];
    const visit = (element: XmlElement, path: string): void => {
      if (fields.length >= MAX_OTHER_FIELDS) return;
      if (element.text && !this.#taken.has(element)) fields.push({ path, value: clip(element.text) });
      for (const [name, value] of element.attributes)
        if (!isBoilerplate(element, name))
          fields.push({ path: clip(`${path}/@${name}`), value: clip(value) });
      for (const each of element.children) visit(each, clip(`${path}/${each.name}`));
    };
    for (const each of elements) visit(each, clip(each.name));
    return fields.slice(0, MAX_OTHER_FIELDS);
  }
}
