/**
 * One ALI's link to one workstation, as BID-0013 sections 6.5 and 7.4 describe the provider.
 *
 *   waiting ──dial──▶ opening ──SessionOpenResponse──▶ confirming ──Ok for SessionOk──▶ open
 *
 * A refusal, a silence, GoingOutOfService or a lost socket leads from any of them back to waiting, for 30 s.
 */
import { connect, type Socket } from 'node:net';
import type { AliRecord } from '../../shared/ali/record.ts';
import { BOUNDARY, Framer } from '../../shared/aqs/framing.ts';
import { type Clock, SECOND, type Undo } from '../../shared/time.ts';
import type { XmlChecker } from '../../shared/xml/checker.ts';
import { type AliRequest, type ConsumerMessage, readConsumerMessage } from './consumer-messages.ts';
import {
  type Advice,
  advisory,
  type Envelope,
  ok,
  response,
  sessionOk,
  sessionOpenRequest,
} from './provider-messages.ts';
import { Timers } from './timers.ts';

const ANSWER_DEADLINE = 2 * SECOND;
const REDIAL_DELAY = 30 * SECOND;
const SESSION_OK_INTERVAL = 10 * SECOND;
const MISSED_LIMIT = 3;

export interface Dialling {
  readonly host: string;
  readonly port: number;
  readonly clock: Clock;
  readonly checker: XmlChecker;
  /** SessionOkMissedLimit, which the provider dictates. */
  readonly missedLimit?: number;
}

type Link =
  | { readonly state: 'waiting' }
  | { readonly state: 'opening' | 'confirming' | 'open'; readonly socket: Socket };

export class SimulatedAli {
  readonly #dialling: Required<Dialling>;
  readonly #onRequest: (request: AliRequest) => void;
  readonly #timers: Timers;
  readonly #firstAttempt = Promise.withResolvers<void>();
  /** Responses that may yet be sent a second time, by ID. */
  readonly #unanswered = new Map<string, { readonly xml: string; readonly cancel: Undo }>();
  #link: Link = { state: 'waiting' };
  #lastId = 0;
  #cancelHeartbeat: Undo | undefined;
  #cancelDeadline: Undo | undefined;

  constructor(dialling: Dialling, onRequest: (request: AliRequest) => void) {
    this.#dialling = { ...dialling, missedLimit: dialling.missedLimit ?? MISSED_LIMIT };
    this.#onRequest = onRequest;
    this.#timers = new Timers(dialling.clock);
  }

  get isOpen(): boolean {
    return this.#link.state === 'open';
  }

  /** Resolves when the first attempt has opened a session or failed. Attempts go on until `close`. */
  start(): Promise<void> {
    this.#dial();
    return this.#firstAttempt.promise;
  }

  /** A record that finds the link down is lost to it, which is why there are two ALIs. */
  respond(record: AliRecord, inResponseTo?: string): void {
    if (!this.isOpen) return;
    const envelope = this.#envelope();
    const xml = response(envelope, record, inResponseTo);
    const cancel = this.#timers.after(ANSWER_DEADLINE, () => this.#complete(envelope.id, 'resend'));
    this.#unanswered.set(envelope.id, { xml, cancel });
    this.#send(xml);
  }

  advise(advice: Advice): void {
    this.#send(advisory(this.#envelope(), advice));
  }

  /** Section 7.4.4. Resolves once the socket has closed. */
  async close(): Promise<void> {
    const link = this.#link;
    this.advise({ type: 'GoingOutOfService' });
    this.#disconnect();
    if (link.state !== 'waiting') await new Promise((resolve) => link.socket.once('close', resolve));
  }

  #dial(): void {
    const { host, port, checker, missedLimit } = this.#dialling;
    const socket = connect({ host, port, noDelay: true });
    const framer = new Framer();
    const isCurrent = (): boolean => this.#link.state !== 'waiting' && this.#link.socket === socket;
    socket.on('data', (bytes: Buffer) => {
      for (const frame of framer.push(bytes)) {
        if (!isCurrent()) return;
        this.#receive(socket, readConsumerMessage(frame, checker));
      }
    });
    // Every failure has the same cure, and 'close' follows each.
    socket.on('error', () => undefined);
    socket.on('close', () => isCurrent() && this.#redial());
    this.#link = { state: 'opening', socket };
    this.#send(sessionOpenRequest(SESSION_OK_INTERVAL, missedLimit));
    this.#cancelDeadline = this.#timers.after(ANSWER_DEADLINE, () => {
      this.advise({ type: 'Alert', text: 'No SessionOpenResponse came within 2 seconds.' });
      this.#leave();
    });
  }

  #receive(socket: Socket, message: ConsumerMessage): void {
    if (message.kind === 'unreadable') {
      this.advise({ type: 'appl-x:UnreadableMessage' });
      return;
    }
    if (this.#link.state === 'opening') {
      if (message.kind !== 'opened') return;
      // After RedundantSession the initiator carries on as if accepted (NENA 04-005 section 5.7).
      if (message.status !== 'Ok' && message.status !== 'RedundantSession') {
        this.#leave();
        return;
      }
      this.#link = { state: 'confirming', socket };
      this.#send(sessionOk());
    }
    this.#cancelDeadline?.();
    this.#cancelDeadline = this.#timers.after(SESSION_OK_INTERVAL * this.#dialling.missedLimit, () =>
      this.#leave(),
    );
    this.#transact(socket, message);
  }

  #transact(socket: Socket, message: ConsumerMessage): void {
    if (message.kind === 'ok') {
      this.#link = { state: 'open', socket };
      this.#firstAttempt.resolve();
      this.#complete(message.inResponseTo, 'done');
    } else if (message.kind === 'request') {
      this.#send(ok(this.#now(), message.request.id));
      this.#onRequest(message.request);
    } else if (message.kind === 'advisory') {
      this.#send(ok(this.#now(), message.id));
      this.#complete(message.inRelationTo, message.type === 'UnreadableMessage' ? 'resend' : 'done');
      if (message.type === 'GoingOutOfService') this.#leave();
    }
  }

  /** Section 7.4.2: only a Response is ever sent again, and only once. */
  #complete(id: string | undefined, outcome: 'done' | 'resend'): void {
    const transaction = this.#unanswered.get(id ?? '');
    if (!transaction) return;
    this.#unanswered.delete(id ?? '');
    transaction.cancel();
    if (outcome === 'resend') this.#send(transaction.xml);
  }

  /** Section 7.4.3: SessionOk goes out only when nothing else has for a whole interval. */
  #send(xml: string): void {
    if (this.#link.state === 'waiting') return;
    this.#link.socket.write(xml + BOUNDARY);
    this.#cancelHeartbeat?.();
    this.#cancelHeartbeat = this.#timers.after(SESSION_OK_INTERVAL, () => this.#send(sessionOk()));
  }

  #leave(): void {
    this.advise({ type: 'GoingOutOfService' });
    this.#redial();
  }

  #redial(): void {
    this.#disconnect();
    this.#timers.after(REDIAL_DELAY, () => this.#dial());
  }

  #disconnect(): void {
    if (this.#link.state !== 'waiting') {
      const { socket } = this.#link;
      // A farewell cannot be flushed to a peer that never answered or has stopped reading.
      if (socket.connecting || socket.writableNeedDrain) socket.destroy();
      else socket.destroySoon();
    }
    this.#link = { state: 'waiting' };
    this.#timers.cancelAll();
    this.#unanswered.clear();
    this.#firstAttempt.resolve();
  }

  #envelope(): Envelope {
    this.#lastId += 1;
    return { id: String(this.#lastId), timestamp: this.#now() };
  }

  #now(): string {
    return new Date(this.#dialling.clock.wall()).toISOString();
  }
}
