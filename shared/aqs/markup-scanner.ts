/** Follows one document's markup a character at a time, only so far as to tell where it ends. */

/** `markup` is a `<` that opens markup. `restart` says that another document began at the last one. */
export type Mark = 'markup' | 'end' | 'restart';

/** Enough of a tag to hold its name and namespaces. */
const HEAD_LENGTH = 512;

/** Markup in which `<` and `>` mean nothing, by how it starts and ends. */
const OPAQUE = new Map([
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
]);

/** A root is never prefixed, and its namespace is the default (NENA 04-005 section 5.2). */
const ROOT = /^<(Response|Advisory|Ok|Session\w+)\s(.*\s)?xmlns\s*=\s*["'][^"']*aqstcp\s*["']/is;

/** White space, and the parts of a BOM. */
const IGNORABLE = /[\t\n\r \xef\xbb\xbf\ufeff]/;

export class MarkupScanner {
  /** Whether there has been more than comments and white space. */
  hasContent = false;
  #depth = 0;
  /** The start of the markup under way. It is empty in text. */
  #head = '';
  /** The last three characters of that markup. */
  #tail = '';
  #closer: string | undefined;
  #quote: string | undefined;
  #markups = 0;
  /** Text outside any element, or a tag that never closed. */
  #stray = false;
  #doctype = false;

  next(unit: number): Mark | undefined {
    const character = String.fromCharCode(unit);
    // No tag holds a `<`, so one that meets it was cut off. A DOCTYPE's quoted values may.
    if (character === '<' && !this.#closer && !(this.#quote && this.#head[1] === '!')) return this.#open();
    if (this.#head === '') {
      if (this.#depth === 0 && !IGNORABLE.test(character)) this.#stray = this.hasContent = true;
      return undefined;
    }
    if (this.#head.length < HEAD_LENGTH) this.#head += character;
    this.#tail = this.#tail.slice(-2) + character;
    return this.#closer ? this.#inOpaque(this.#closer) : this.#inTag(character);
  }

  #open(): Mark {
    this.#stray ||= this.#head !== '';
    this.#head = '<';
    this.#tail = '';
    this.#quote = undefined;
    this.#markups += 1;
    return 'markup';
  }

  #inOpaque(closer: string): Mark | undefined {
    if (this.#head.length === 6 && /^<\?xml\s/.test(this.#head)) {
      if (this.#markups > 1 || this.#stray) return 'restart';
      this.hasContent = true;
    }
    if (this.#tail.endsWith(closer)) {
      this.#head = '';
      this.#closer = undefined;
    }
    return undefined;
  }

  #inTag(character: string): Mark | undefined {
    const head = this.#head;
    if (head.length <= 9) this.#closer = OPAQUE.get(head);
    if (this.#closer || head === '<!' || head === '<!-') return undefined;
    this.hasContent = true;
    this.#doctype ||= head === '<!DOCTYPE';
    if (this.#quote) this.#quote = character === this.#quote ? undefined : this.#quote;
    else if (character === '"' || character === "'") this.#quote = character;
    else if (character === '>') return this.#closeTag(head);
    return undefined;
  }

  #closeTag(head: string): Mark | undefined {
    this.#head = '';
    if (head[1] === '!') return undefined;
    if (head[1] === '/') return --this.#depth <= 0 ? 'end' : undefined;
    // A DOCTYPE stays with its document, so that the two are refused together.
    if (this.#depth === 0 ? this.#stray && !this.#doctype : ROOT.test(head)) return 'restart';
    if (!this.#tail.endsWith('/>')) this.#depth += 1;
    return this.#depth === 0 ? 'end' : undefined;
  }
}
