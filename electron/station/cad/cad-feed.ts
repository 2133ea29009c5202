/** The CAD feed: a TCP listener that tells each reader, a line at a time, where this position's caller is. */

import { createServer, type Socket } from 'node:net';
import type { VisibleBoard } from '../../../shared/calls/call.ts';
import { tellingLinks } from '../../../shared/calls/call.ts';
import { type Clock, SECOND, type Undo } from '../../../shared/time.ts';
import { allowList, plainAddress } from '../links/allow-list.ts';
import type { LinkContext } from '../links/link.ts';
import { RefusalLog } from '../links/refusal-log.ts';
import { Listener } from '../net/listener.ts';
import { survive } from '../report-defect.ts';
import type { CadSettings } from '../settings/cad-schema.ts';
import { firstLine, nextLines, stateAfter } from './follow.ts';
import { type CadLine, type CallLine, writeCadLine } from './lines.ts';
import { Reader } from './reader.ts';

export const HEARTBEAT_INTERVAL = 5 * SECOND;

/** A CAD pair and a recorder need three. The rest is room for redials while old connections time out. */
export const MAX_READERS = 8;

export class CadFeed {
  readonly #name: string;
  readonly #clock: Clock;
  readonly #allows: (address: string) => boolean;
  readonly #refusals: RefusalLog;
  readonly #listener: Listener;
  readonly #readers = new Set<Reader>();
  #board: VisibleBoard;
  #last: CallLine | undefined;
  #stopHeartbeat: Undo | undefined;

  constructor({ host, port, allow }: CadSettings, context: LinkContext, board: VisibleBoard) {
    this.#name = `cad ${host}:${port}`;
    this.#clock = context.clock;
    this.#allows = allowList(allow);
    this.#refusals = new RefusalLog(context);
    this.#board = board;
    this.#last = firstLine(board);
    // Half-open, since a reader with nothing to say may close its end at once.
    const server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) =>
      survive('accepting a CAD reader', () => this.#accept(socket)),
    );
    this.#listener = new Listener(server, { name: this.#name, host, port }, context);
  }

  start(): Promise<void> {
    this.#scheduleHeartbeat();
    return this.#listener.start();
  }

  /** Takes every board in turn, so that no change is lost between two. */
  update(board: VisibleBoard): void {
    const before = this.#board;
    if (board === before) return;
    this.#board = board;
    survive('feeding CAD', () => {
      for (const line of nextLines(before, board, this.#last)) {
        this.#last = line;
        this.#send(line);
      }
    });
  }

  async close(): Promise<void> {
    this.#stopHeartbeat?.();
    await this.#listener.close();
    for (const reader of this.#readers) this.#dismiss(reader);
    this.#refusals.flush();
  }

  #send(line: CadLine): void {
    if (this.#readers.size === 0) return;
    const text = writeCadLine(line, this.#clock.wall());
    for (const reader of this.#readers) reader.send(text);
  }

  #scheduleHeartbeat(): void {
    this.#stopHeartbeat = this.#clock.after(HEARTBEAT_INTERVAL, () => {
      this.#scheduleHeartbeat();
      const linksUp = tellingLinks(this.#board.links).filter(({ state }) => state === 'up').length;
      survive('feeding CAD', () => this.#send({ type: 'heartbeat', linksUp }));
    });
  }

  #dismiss(reader: Reader): void {
    this.#readers.delete(reader);
    reader.close();
  }

  /** Port checks that came and went must not keep CAD out. */
  #makeRoom(): boolean {
    if (this.#readers.size < MAX_READERS) return true;
    const spare = [...this.#readers].findLast(({ mayBeGone }) => mayBeGone);
    if (spare) this.#dismiss(spare);
    return spare !== undefined;
  }

  #accept(socket: Socket): void {
    const origin = { link: this.#name, peer: plainAddress(socket.remoteAddress ?? '') };
    const allowed = this.#allows(origin.peer);
    if (!allowed || !this.#makeRoom()) {
      socket.destroy();
      this.#refusals.add({ ...origin, cause: allowed ? 'too-many' : 'not-allowed' });
      return;
    }
    const reader = new Reader(socket, () => this.#refusals.add({ ...origin, cause: 'not-reading' }));
    this.#readers.add(reader);
    socket.on('close', () => this.#readers.delete(reader));
    reader.send(writeCadLine(stateAfter(this.#last), this.#clock.wall()));
  }
}
