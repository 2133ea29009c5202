/**
 * One ALI's connection, for an examiner. Unlike SimulatedAli it never resends or redials, which would hide the very
 * faults that are looked for. It keeps all that it hears with the time, and can be made to send anything.
 */
import { connect, type Socket } from 'node:net';
import { BOUNDARY, type Frame, Framer } from '../../../shared/aqs/framing.ts';
import { type Clock, SECOND } from '../../../shared/time.ts';
import type { XmlChecker } from '../../../shared/xml/checker.ts';
import { type ConsumerMessage, readConsumerMessage } from '../consumer-messages.ts';
import { type Envelope, ok } from '../provider-messages.ts';

/** BID-0013 sections 7.4.1 and 7.4.2. */
export const ANSWER_DEADLINE = 2 * SECOND;

export interface Target {
  readonly host: string;
  readonly port: number;
  readonly clock: Clock;
  readonly checker: XmlChecker;
}

export interface Heard {
  readonly message: ConsumerMessage;
  /** On the monotonic clock. */
  readonly at: number;
  /** What XML or the schemas object to. */
  readonly problem: string | undefined;
}

export class Probe {
  readonly name: string;
  readonly heard: Heard[] = [];
  /** Why the connection is gone, once it is. */
  lost: string | undefined;
  lastSentAt = 0;
  readonly #target: Target;
  readonly #socket: Socket;
  #lastId = 0;
  #onNews: (() => void) | undefined;

  constructor(name: string, target: Target) {
    this.name = name;
    this.#target = target;
    const framer = new Framer();
    this.#socket = connect({ host: target.host, port: target.port, noDelay: true });
    this.#socket.on('data', (bytes: Buffer) => {
      for (const frame of framer.push(bytes)) this.#hear(frame);
    });
    this.#socket.on('error', (error) => {
      this.lost ??= error.message || 'the connection failed';
    });
    this.#socket.on('close', () => {
      this.lost ??= 'the workstation closed the connection';
      this.#onNews?.();
    });
  }

  envelope(): Envelope {
    this.#lastId += 1;
    return { id: String(this.#lastId), timestamp: new Date(this.#target.clock.wall()).toISOString() };
  }

  write(text: string): void {
    this.lastSentAt = this.#target.clock.monotonic();
    if (this.#socket.writable) this.#socket.write(text);
  }

  /** The first message from now on that `matches`, unless 2 s pass or the connection goes first. */
  expect(matches: (message: ConsumerMessage) => boolean): Promise<Heard | undefined> {
    const from = this.heard.length;
    return new Promise((resolve) => {
      const finish = (found?: Heard): void => {
        cancel();
        this.#onNews = undefined;
        resolve(found);
      };
      const cancel = this.#target.clock.after(ANSWER_DEADLINE, finish);
      this.#onNews = () => {
        const found = this.heard.slice(from).find(({ message }) => matches(message));
        if (found || this.lost) finish(found);
      };
      this.#onNews();
    });
  }

  exchange(xml: string, matches: (message: ConsumerMessage) => boolean): Promise<Heard | undefined> {
    this.write(xml + BOUNDARY);
    return this.expect(matches);
  }

  async close(): Promise<void> {
    this.lost ??= 'the ALI closed the connection';
    if (this.#socket.closed) return;
    const closed = new Promise((resolve) => this.#socket.once('close', resolve));
    // Nothing can be flushed to a peer that never answered or has stopped reading.
    if (this.#socket.connecting || this.#socket.writableNeedDrain) this.#socket.destroy();
    else this.#socket.destroySoon();
    await closed;
  }

  #hear(frame: Frame): void {
    const { clock, checker } = this.#target;
    const at = clock.monotonic();
    const message = readConsumerMessage(frame, checker);
    const verdict = checker.check(new TextDecoder().decode(frame.bytes));
    this.heard.push({ message, at, problem: verdict.wellFormed ? verdict.problems[0] : verdict.reason });
    // Section 7.4.6.
    if (message.kind === 'request')
      this.write(ok(new Date(clock.wall()).toISOString(), message.request.id) + BOUNDARY);
    this.#onNews?.();
  }
}
