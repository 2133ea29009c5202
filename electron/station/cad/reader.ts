import type { Socket } from 'node:net';

/** Some 300 lines, beyond what the system itself buffers. A reader so far behind has stopped reading. */
export const MAX_BACKLOG = 256 * 1024;

/** Between two lines. It is room for a reader that acknowledges, and keeps a flood from taking the station's time. */
const MAX_INPUT = 64 * 1024;

/** One connection to the CAD feed. Nothing here ever waits for it. */
export class Reader {
  readonly #socket: Socket;
  readonly #onSlow: () => void;
  #input = 0;

  constructor(socket: Socket, onSlow: () => void) {
    this.#socket = socket;
    this.#onSlow = onSlow;
    // A reset is one way for a reader to leave, and 'close' follows it.
    socket.on('error', () => undefined);
    socket.on('data', ({ length }) => {
      this.#input += length;
      if (this.#input > MAX_INPUT) socket.pause();
    });
  }

  /** It has closed its end. It may still be reading, which only a failed write can disprove. */
  get mayBeGone(): boolean {
    return this.#socket.readableEnded || this.#socket.destroyed;
  }

  send(line: string): void {
    if (this.#socket.destroyed) return;
    this.#input = 0;
    this.#socket.resume().write(line);
    if (this.#socket.writableLength <= MAX_BACKLOG) return;
    // A reset also discards what the system holds, so that old locations are not delivered late.
    this.#socket.resetAndDestroy();
    this.#onSlow();
  }

  close(): void {
    this.#socket.destroy();
  }
}
