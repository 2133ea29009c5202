/**
 * Cuts a byte stream into messages where each root element ends, because NENA 04-005 defines no framing. Bell's boundary
 * may come between them or not. However the stream is split into reads, the frames are the same.
 *
 * A message that is cut off never ends, and must not swallow the next. So it also ends at a boundary, or where another
 * plainly starts. Whether a frame is well-formed is for its reader to say.
 */
import {
  BOUNDARY_BYTES,
  type Frame,
  type Framing,
  MAX_MESSAGE_BYTES,
  matchBoundary,
  SAMPLE_BYTES,
} from './framing.ts';
import { MarkupScanner } from './markup-scanner.ts';

/** White space and padding between messages. */
const FILLER = new Set([0x00, 0x09, 0x0a, 0x0d, 0x20]);

export class DocumentFramer implements Framing {
  #buffer = new Uint8Array(2 * SAMPLE_BYTES);
  #length = 0;
  /** Where the last `<` is in the buffer. */
  #markupAt = 0;
  #matched = 0;
  #dropping = false;
  #scanner = new MarkupScanner();
  /** Whether the frame held a message, or part of one, before the last `<`. */
  #worthKeeping = false;
  #encoding: 'bytes' | 'utf-16le' | 'utf-16be' = 'bytes';

  push(bytes: Uint8Array): Frame[] {
    const frames: Frame[] = [];
    for (const byte of bytes) this.#take(byte, frames);
    return frames;
  }

  /** Ends the message under way. Comments, and a boundary or the start of one, are no message. */
  finish(): Frame[] {
    const inBoundary = this.#matched > 0;
    const frames = this.#frame(
      this.#length - this.#matched,
      inBoundary && this.#markupAt === this.#length - this.#matched
        ? this.#worthKeeping
        : this.#scanner.hasContent,
    );
    this.#reset();
    return frames;
  }

  #take(byte: number, frames: Frame[]): void {
    this.#matched = matchBoundary(this.#matched, byte);
    if (this.#length === 0 && FILLER.has(byte)) return;
    this.#append(byte);
    if (this.#matched === BOUNDARY_BYTES.length) {
      frames.push(...this.finish());
      return;
    }
    if (this.#length > MAX_MESSAGE_BYTES) this.#overflow(frames);
    const unit = this.#unit(byte);
    if (unit !== undefined) this.#scan(unit, frames);
  }

  /** The code unit that this byte completes. UTF-16 must start with a BOM (XML 1.0 section 4.3.3). */
  #unit(byte: number): number | undefined {
    if (this.#length <= 2 && !this.#dropping) {
      const first = this.#buffer[0];
      if (this.#length === 1 && byte >= 0xfe) return undefined;
      if (first === 0xff && byte === 0xfe) this.#encoding = 'utf-16le';
      if (first === 0xfe && byte === 0xff) this.#encoding = 'utf-16be';
    }
    if (this.#encoding === 'bytes') return byte;
    if (this.#length % 2 === 1) return undefined;
    const before = this.#buffer[this.#length - 2] ?? 0;
    return this.#encoding === 'utf-16le' ? before | (byte << 8) : (before << 8) | byte;
  }

  #scan(unit: number, frames: Frame[]): void {
    const hadContent = this.#scanner.hasContent;
    switch (this.#scanner.next(unit)) {
      case 'markup':
        this.#markupAt = this.#length - (this.#encoding === 'bytes' ? 1 : 2);
        this.#worthKeeping = hadContent;
        break;
      case 'end':
        frames.push(...this.#frame(this.#length, true));
        this.#reset();
        break;
      case 'restart': {
        const bom =
          this.#encoding === 'bytes' ? [] : this.#encoding === 'utf-16le' ? [0xff, 0xfe] : [0xfe, 0xff];
        const next = [...bom, ...this.#buffer.subarray(this.#markupAt, this.#length)];
        frames.push(...this.#frame(this.#markupAt, this.#worthKeeping));
        this.#reset();
        for (const byte of next) this.#take(byte, frames);
      }
    }
  }

  /** The rest is still scanned, to find where it ends. Only the tag under way is kept, which may start the next message. */
  #overflow(frames: Frame[]): void {
    if (!this.#dropping) frames.push({ kind: 'too-large', bytes: this.#buffer.slice(0, SAMPLE_BYTES) });
    const cut = MAX_MESSAGE_BYTES - SAMPLE_BYTES;
    this.#buffer.copyWithin(0, cut, this.#length);
    this.#length -= cut;
    this.#markupAt = Math.max(0, this.#markupAt - cut);
    this.#dropping = true;
  }

  #append(byte: number): void {
    if (this.#length === this.#buffer.length) {
      const larger = new Uint8Array(2 * this.#length);
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer[this.#length++] = byte;
  }

  #frame(end: number, wanted: boolean): Frame[] {
    return wanted && end > 0 && !this.#dropping
      ? [{ kind: 'message', bytes: this.#buffer.slice(0, end) }]
      : [];
  }

  #reset(): void {
    this.#length = 0;
    this.#markupAt = 0;
    this.#matched = 0;
    this.#dropping = false;
    this.#worthKeeping = false;
    this.#encoding = 'bytes';
    this.#scanner = new MarkupScanner();
  }
}
