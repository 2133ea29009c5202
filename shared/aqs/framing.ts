/**
 * Cuts a byte stream into messages at the inter-message boundary (BID-0013 section 7.3).
 *
 * It works on bytes because a read may end inside a character, and each message names its own encoding.
 * However the stream is split into reads, the frames are the same.
 */
import { isBlank } from '../text/decode.ts';

export const BOUNDARY = '<urn.nenaorg.dtc.aqstcp.IMB/>';

/** A real message is under 5 kB. The limit stops a peer that never sends a boundary from filling memory. */
export const MAX_MESSAGE_BYTES = 1024 * 1024;

/** Enough of a refused message to find its ID and to show what it was. */
export const SAMPLE_BYTES = 4096;

export const BOUNDARY_BYTES = new TextEncoder().encode(BOUNDARY);

/** How many bytes of the boundary a stream ends with, after one more. */
export function matchBoundary(matched: number, byte: number | undefined): number {
  // The boundary's first byte occurs nowhere else in it, so a failed match can only restart there.
  return byte === BOUNDARY_BYTES[matched] ? matched + 1 : Number(byte === BOUNDARY_BYTES[0]);
}

export interface Frame {
  /** A `too-large` frame holds only the start of its message. The rest is dropped, up to the next boundary. */
  readonly kind: 'message' | 'too-large';
  readonly bytes: Uint8Array;
}

export interface Framing {
  push(bytes: Uint8Array): Frame[];
  finish(): Frame[];
}

export class Framer implements Framing {
  /** The message so far, in the first `#length` bytes, ending in whatever part of a boundary has been seen. */
  #buffer = new Uint8Array(2 * SAMPLE_BYTES);
  #length = 0;
  /** How many bytes of the boundary the stream now ends with. No byte is ever looked at twice. */
  #matched = 0;
  #dropping = false;

  push(bytes: Uint8Array): Frame[] {
    const frames: Frame[] = [];
    for (let start = 0; start < bytes.length; ) {
      const end = this.#scan(bytes, start);
      if (!this.#dropping) this.#keep(bytes.subarray(start, end), frames);
      if (this.#matched === BOUNDARY_BYTES.length) frames.push(...this.finish());
      start = end;
    }
    return frames;
  }

  /** Ends the message under way. A stream that ends part-way through a boundary has still delivered its message. */
  finish(): Frame[] {
    const bytes = this.#buffer.slice(0, Math.max(0, this.#length - this.#matched));
    this.#length = 0;
    this.#matched = 0;
    this.#dropping = false;
    return isBlank(bytes) ? [] : [{ kind: 'message', bytes }];
  }

  /** The index just past the next boundary, or the end of `bytes`. */
  #scan(bytes: Uint8Array, start: number): number {
    let matched = this.#matched;
    let at = start;
    while (at < bytes.length && matched < BOUNDARY_BYTES.length)
      matched = matchBoundary(matched, bytes[at++]);
    this.#matched = matched;
    return at;
  }

  #keep(bytes: Uint8Array, frames: Frame[]): void {
    const length = this.#length + bytes.length;
    const tooLarge = length - this.#matched > MAX_MESSAGE_BYTES;
    const kept = tooLarge ? bytes.subarray(0, SAMPLE_BYTES) : bytes;
    if (this.#length + kept.length > this.#buffer.length) {
      const larger = new Uint8Array(2 * (this.#length + kept.length));
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(kept, this.#length);
    this.#length = tooLarge ? 0 : length;
    this.#dropping = tooLarge;
    if (tooLarge) frames.push({ kind: 'too-large', bytes: this.#buffer.slice(0, SAMPLE_BYTES) });
  }
}
