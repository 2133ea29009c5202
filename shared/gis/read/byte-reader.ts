/** Reads a stream by the byte count, wherever its chunks happen to end. */

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Small enough that what is parsed from one piece is collected young, however large the source's chunks. */
const PIECE_BYTES = 64 * 1024;

export class ByteReader {
  readonly #chunks: AsyncIterator<Uint8Array>;
  #held: Uint8Array = new Uint8Array();
  /** The rest of a chunk whose start is held. */
  #ahead: Uint8Array | undefined;

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** The next bytes, left in place. Fewer than `count` means that the stream has ended. */
  async peek(count: number): Promise<Uint8Array> {
    if (this.#held.length < count) await this.#fill(count);
    return this.#held.subarray(0, count);
  }

  /** Fewer than `count` means that the stream has ended. */
  async take(count: number): Promise<Uint8Array> {
    if (this.#held.length < count) await this.#fill(count);
    const bytes = this.#held.subarray(0, count);
    this.#held = this.#held.subarray(bytes.length);
    return bytes;
  }

  async *rest(): AsyncGenerator<Uint8Array> {
    while ((await this.peek(1)).length > 0) yield await this.take(Math.min(this.#held.length, PIECE_BYTES));
  }

  /** Lets the source go. Its failure to close says nothing about what was read. */
  async close(): Promise<void> {
    await this.#chunks.return?.().catch(() => undefined);
  }

  async #fill(count: number): Promise<void> {
    const pieces = this.#held.length > 0 ? [this.#held] : [];
    for (let length = this.#held.length; length < count; ) {
      const chunk = this.#ahead ?? (await this.#nextChunk());
      if (!chunk) break;
      // Only the bytes that straddle two chunks are copied.
      const piece = pieces.length > 0 ? chunk.subarray(0, count - length) : chunk;
      this.#ahead = piece.length < chunk.length ? chunk.subarray(piece.length) : undefined;
      pieces.push(piece);
      length += piece.length;
    }
    this.#held = pieces.length === 1 ? (pieces[0] as Uint8Array) : joined(pieces);
  }

  async #nextChunk(): Promise<Uint8Array | undefined> {
    const { done, value } = await this.#chunks.next();
    // Node's Buffer is a subclass with a slower `subarray`.
    return done ? undefined : new Uint8Array(value.buffer, value.byteOffset, value.length);
  }
}
