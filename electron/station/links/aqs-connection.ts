/** Joins one socket to a pure AQS.TCP session: bytes in, journal entries and replies out. */
import type { Socket } from 'node:net';
import type { Frame, Framing } from '../../../shared/aqs/framing.ts';
import { type Inbound, newsOf, readMessage } from '../../../shared/aqs/inbound.ts';
import { type Outbound, writeMessage } from '../../../shared/aqs/outbound.ts';
import type { Dialect } from '../../../shared/aqs/read-location.ts';
import type { NewId, Step } from '../../../shared/aqs/session.ts';
import type { DownCause, LinkEvent, Origin } from '../../../shared/journal/entry.ts';
import type { Undo } from '../../../shared/time.ts';
import { rawOf } from '../journal/line.ts';
import { reportDefect, survive } from '../report-defect.ts';
import type { LinkContext } from './link.ts';

/** After this many messages, other connections and the screen get their turn. */
const MESSAGES_A_TURN = 8;

/** Ten times any real message. One near the limit of 1 MiB that is all markup takes most of a second to read. */
const HEAVY_BYTES = 64 * 1024;

/** Some 5,000 acknowledgements beyond what the system buffers. A peer that leaves so many unread is gone. */
const MAX_UNSENT_BYTES = 1024 * 1024;

/** What a message counts as when handling it throws. So its bytes are kept, the call-taker is told, and the ALI resends. */
const MISHANDLED: Inbound = {
  type: 'Unreadable',
  cause: 'malformed',
  detail: 'The workstation failed while reading this message',
};

type Phased =
  | { readonly phase: 'closed' }
  | {
      readonly phase: 'unopened' | 'opening' | 'open' | 'draining' | 'leaving' | 'closing';
      readonly deadline: number;
    };

type Move<Session> = (session: Session, now: number, newId: NewId) => Step<Session>;

/** One side's rules for a session, and how its messages go on the wire. */
export interface Protocol<Session> {
  readonly dialect: Dialect;
  /** What follows each message that we send. */
  readonly boundary: string;
  framer(): Framing;
  version(session: Session): string;
  begin(now: number): Step<Session>;
  receive(session: Session, message: Inbound, now: number, newId: NewId): Step<Session>;
  /** The session's deadline has come. */
  readonly wake: Move<Session>;
  readonly leave: Move<Session>;
  disconnect(session: Session, cause: DownCause): Step<Session>;
}

/** Sends the message, journals it and validates it. */
export function sendMessage(
  socket: Socket,
  message: Outbound,
  origin: Origin,
  context: LinkContext,
  { boundary, version }: { readonly boundary: string; readonly version?: string },
): void {
  if (!socket.writable) return;
  const text = writeMessage(message, new Date(context.clock.wall()).toISOString(), version);
  // It goes out first: holding back an Ok or a rebid over a schema's objection could cost a location.
  socket.write(text + boundary);
  context.record({ type: 'sent', ...origin, raw: { text } });
  const verdict = context.checker.check(text);
  const problem = verdict.wellFormed ? verdict.problems[0] : verdict.reason;
  const { link } = origin;
  context.setAlarm(
    `${link} ${message.type}`,
    problem === undefined ? undefined : { kind: 'sent-invalid', link, detail: problem },
  );
}

export class Connection<Session extends Phased> {
  /** Settles when all that it received is recorded, with whether a session was ever opened. */
  readonly done: Promise<boolean>;
  readonly #socket: Socket;
  readonly #origin: Origin;
  readonly #context: LinkContext;
  readonly #protocol: Protocol<Session>;
  readonly #framer: Framing;
  #unread: Frame[] = [];
  /** When the oldest of `#unread` came, so that time in the queue counts as time to answer. */
  #arrivedAt = 0;
  #reading: Promise<void> = Promise.resolve();
  /** Replies keep their order, though some wait for the disk. */
  #replies: Promise<void> = Promise.resolve();
  #session: Session;
  #everOpened = false;
  #lossCause: DownCause = 'closed';
  #cancelTimer: Undo | undefined;

  constructor(socket: Socket, origin: Origin, context: LinkContext, protocol: Protocol<Session>) {
    this.#socket = socket;
    this.#origin = origin;
    this.#context = context;
    this.#protocol = protocol;
    this.#framer = protocol.framer();
    const first = protocol.begin(context.clock.monotonic());
    this.#session = first.session;
    this.#take(first);
    socket.on('data', (bytes: Buffer) => this.#enqueue(this.#framer.push(bytes)));
    socket.on('end', () => this.#drain());
    // Every error is followed by `close`, and means no more than that.
    socket.on('error', () => undefined);
    this.done = new Promise((resolve) =>
      socket.on('close', () => this.#drain().then(() => resolve(this.#everOpened))),
    );
  }

  get session(): Session {
    return this.#session;
  }

  step(move: Move<Session>): void {
    this.#take(move(this.#session, this.#context.clock.monotonic(), this.#context.newId));
  }

  leave(): void {
    this.step(this.#protocol.leave);
  }

  /** After the machine has slept, bytes and new connections can come before an overdue timer does. */
  expireIfDue(): void {
    const session: Phased = this.#session;
    if (session.phase !== 'closed' && this.#context.clock.monotonic() >= session.deadline)
      this.step(this.#protocol.wake);
  }

  /** Nothing more will come. What did is still read, even a last message that lacks its boundary. */
  async #drain(): Promise<void> {
    this.#enqueue(this.#framer.finish());
    await this.#reading;
    this.#take(this.#protocol.disconnect(this.#session, this.#lossCause));
  }

  #enqueue(frames: readonly Frame[]): void {
    const idle = this.#unread.length === 0;
    this.#unread = this.#unread.concat(frames);
    if (!idle) return;
    this.#arrivedAt = this.#context.clock.monotonic();
    this.#reading = this.#readInTurns();
  }

  /** The socket is paused while there is a queue, so that a flood waits in the sender's buffers and not in ours. */
  async #readInTurns(): Promise<void> {
    const { clock } = this.#context;
    for (;;) {
      const turn = this.#unread.slice(0, MESSAGES_A_TURN);
      const began = clock.monotonic();
      for (const frame of turn) this.#read(frame);
      this.#unread = this.#unread.slice(turn.length);
      const heavy = turn.some(({ bytes }) => bytes.length > HEAVY_BYTES);
      const more = this.#unread.length > 0;
      if (!more && !heavy) break;
      this.#socket.pause();
      // An Ok takes several turns to pass the disk, so after a heavy message the others get as long as it took.
      const rest = heavy ? clock.monotonic() - began : 0;
      await new Promise<void>((resolve) => (rest > 0 ? clock.after(rest, resolve) : setImmediate(resolve)));
      if (!more) break;
    }
    this.#socket.resume();
  }

  #read(frame: Frame): void {
    try {
      this.#handle(frame, readMessage(frame, this.#context.checker, this.#protocol.dialect));
    } catch (error) {
      reportDefect('reading a message', error);
      survive('refusing a message', () => this.#handle(frame, MISHANDLED));
    }
  }

  #handle(frame: Frame, message: Inbound): void {
    const context = this.#context;
    const news = newsOf(message);
    context.record({ type: 'received', ...this.#origin, raw: rawOf(frame.bytes), news });
    // A message that waited out the deadline in a buffer counts, but is no sign that the ALI is still there.
    this.expireIfDue();
    this.#take(
      this.#protocol.receive(this.#session, message, context.clock.monotonic(), context.newId),
      news && context.flushed(),
    );
    const arrivedAt = this.#arrivedAt;
    if (news) void this.#replies.then(() => context.answered?.(context.clock.monotonic() - arrivedAt));
  }

  /** The step's replies go out once `stored` settles. */
  #take({ session, send, down, failed = [] }: Step<Session>, stored?: Promise<void>): void {
    const opened = session.phase === 'open' && this.#session.phase !== 'open';
    this.#session = session;
    this.#everOpened ||= opened;
    if (opened) this.#note({ type: 'link-up', ...this.#origin });
    for (const failure of failed) this.#note({ type: 'request-failed', ...this.#origin, ...failure });
    if (down) this.#note({ type: 'link-down', ...this.#origin, cause: down });
    this.#armTimer();
    this.#replies = this.#replies.then(async () => {
      await stored;
      for (const message of send) this.send(message);
      if (session.phase === 'closed') this.#hangUp();
    });
  }

  #note(event: LinkEvent): void {
    survive(`recording ${event.type}`, () => this.#context.record(event));
  }

  /** At once, ahead of any reply that waits for the disk. */
  send(message: Outbound): void {
    const wire = { boundary: this.#protocol.boundary, version: this.#protocol.version(this.#session) };
    survive('sending a message', () => sendMessage(this.#socket, message, this.#origin, this.#context, wire));
    if (this.#socket.writableLength <= MAX_UNSENT_BYTES) return;
    this.#lossCause = 'not-reading';
    this.#socket.destroy();
  }

  /** What the system has taken still goes out. A peer that is not reading is not waited for. */
  #hangUp(): void {
    if (this.#socket.writableLength > 0) this.#socket.destroy();
    else if (!this.#socket.writableEnded) this.#socket.destroySoon();
  }

  #armTimer(): void {
    const { clock } = this.#context;
    const session: Phased = this.#session;
    this.#cancelTimer?.();
    if (session.phase === 'closed') return;
    this.#cancelTimer = clock.after(session.deadline - clock.monotonic(), () => {
      if (clock.monotonic() < session.deadline) this.#armTimer();
      else this.step(this.#protocol.wake);
    });
  }
}
