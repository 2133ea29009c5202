/**
 * Cuts a stream of JSON into pieces small enough for `JSON.parse`, which is native and fast.
 * It follows only strings and brackets. All else is left for the parser to check.
 */
import { isBlank } from '../../text/decode.ts';
import { joined } from './byte-reader.ts';
import { decodePiece, parsePiece, RECORD_SEPARATOR } from './json-text.ts';
import { MIB, Refusal, tooLarge } from './refusal.ts';

export interface JsonListener {
  /** A list of features begins. `head` holds the members that came before it. */
  listOpened(head: unknown): void;
  item(value: unknown): void;
  /** A top-level value has ended. Its list of features, if it had one, is empty here. */
  document(value: unknown): void;
}

/** Room for an outline of over a million vertices. */
const MOST_FEATURE_BYTES = 64 * MIB;

/** A MultiPolygon in a GeometryCollection needs ten. */
const DEEPEST = 64;

const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** What may follow the last document. DOS ends a file with Ctrl-Z. */
const SEPARATORS = [RECORD_SEPARATOR, 0x1a];

const BEFORE_FEATURES = /"features"\s*:\s*\[$/;

export class JsonSplitter {
  readonly #listener: JsonListener;
  #depth = 0;
  #inString = false;
  /** 1 when a chunk ended on a backslash, whose character is the first of the next. */
  #skip = 0;
  /** The depth of the features' own commas, while inside their list. */
  #listDepth: number | undefined;
  /** The document's text up to its features. */
  #head = '';
  #afterComma = false;
  #pending: Uint8Array[] = [];
  #pendingBytes = 0;
  #offset = 0;

  constructor(listener: JsonListener) {
    this.#listener = listener;
  }

  push(chunk: Uint8Array): void {
    let from = 0;
    let lastComma = -1;
    for (let at = this.#nextMark(chunk, this.#skip); at < chunk.length; at = this.#nextMark(chunk, at + 1)) {
      const byte = chunk[at];
      if (byte === COMMA) {
        lastComma = at;
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
        if (++this.#depth > DEEPEST) throw this.#damage(at);
        if (byte === OPEN_LIST && this.#depth <= 2 && this.#listDepth === undefined) {
          this.#hold(chunk.subarray(from, at + 1));
          from = at + 1;
          this.#openList();
        }
      } else if (this.#depth-- === this.#listDepth) {
        this.#emitItems(chunk.subarray(from, at), false);
        this.#listDepth = undefined;
        from = at;
        lastComma = -1;
      }
      if (byte !== COMMA && this.#depth <= 0) {
        this.#hold(chunk.subarray(from, at + 1));
        from = at + 1;
        this.#emitDocument();
      }
    }
    if (lastComma >= 0) {
      this.#emitItems(chunk.subarray(from, lastComma), true);
      from = lastComma + 1;
    }
    this.#hold(chunk.subarray(from));
    this.#offset += chunk.length;
  }

  /** Refuses a file that stops short, however much of it was good. */
  end(): void {
    if (this.#depth > 0 || !isBlank(this.#drain().filter((byte) => !SEPARATORS.includes(byte)))) {
      throw new Refusal('damaged', `JSON, EOF @ ${this.#offset}`);
    }
  }

  /** The next bracket outside a string, or comma between features. It sees every byte, so it works on locals. */
  #nextMark(chunk: Uint8Array, start: number): number {
    const { length } = chunk;
    const wantsComma = this.#depth === this.#listDepth;
    let inString = this.#inString;
    let at = start;
    for (; at < length; at++) {
      const byte = chunk[at];
      if (byte === QUOTE) inString = !inString;
      else if (inString) {
        if (byte === BACKSLASH) at++;
      } else if (byte === OPEN_OBJECT || byte === CLOSE_OBJECT || byte === OPEN_LIST || byte === CLOSE_LIST)
        break;
      else if (wantsComma && byte === COMMA) break;
    }
    this.#inString = inString;
    this.#skip = Math.max(0, at - length);
    return at;
  }

  /** The features are the top-level list, or the top-level object's member of that name. */
  #openList(): void {
    const text = this.#text();
    this.#head += text;
    if (this.#depth === 2 && !BEFORE_FEATURES.test(text)) return;
    this.#listener.listOpened(this.#depth === 2 ? parsePiece(`${this.#head}]}`) : {});
    this.#listDepth = this.#depth;
  }

  #emitItems(last: Uint8Array, beforeComma: boolean): void {
    this.#hold(last);
    const items = parsePiece(`[${this.#text()}]`) as unknown[];
    // The parser never sees a comma between two pieces, so one too many must be caught here.
    if (items.length === 0 && (this.#afterComma || beforeComma)) throw this.#damage(0);
    this.#afterComma = beforeComma;
    for (const item of items) this.#listener.item(item);
  }

  #emitDocument(): void {
    const text = this.#text();
    const value = parsePiece(this.#head + text);
    this.#head = '';
    this.#listener.document(value);
  }

  #hold(bytes: Uint8Array): void {
    this.#pending.push(bytes);
    this.#pendingBytes += bytes.length;
    if (this.#head.length + this.#pendingBytes > MOST_FEATURE_BYTES) throw tooLarge(MOST_FEATURE_BYTES);
  }

  #drain(): Uint8Array {
    const bytes = joined(this.#pending);
    this.#pending = [];
    this.#pendingBytes = 0;
    return bytes;
  }

  #text(): string {
    return decodePiece(this.#drain());
  }

  #damage(at: number): Refusal {
    return new Refusal('damaged', `JSON @ ${this.#offset + at}`);
  }
}
