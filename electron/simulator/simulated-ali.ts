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
import type { AliName, DownReason, Happening, WireEvent } from './wire.ts';

const ANSWER_DEADLINE = 2 * SECOND;
const REDIAL_DELAY = 30 * SECOND;
const SESSION_OK_INTERVAL = 10 * SECOND;
const MISSED_LIMIT = 3;

export interface Workstation {
  readonly host: string;
  readonly port: number;
}

/** `drop` cuts the connection and `silence` leaves it standing but dead. Each lasts until `restore`, which dials at once. */
export type LinkFault = 'drop' | 'silence' | 'restore';

interface Listeners {
  readonly onRequest: (request: AliRequest) => void;
  readonly onEvent: (event: WireEvent) => void;
}

export interface Dialling extends Workstation {
  readonly clock: Clock;
  readonly checker: XmlChecker;
  /** SessionOkMissedLimit, which the provider dictates. */
  readonly missedLimit?: number;
}

type Link =
  | { readonly state: 'waiting' }
  | { readonly state: 'opening' | 'confirming' | 'open' | 'silent'; readonly socket: Socket };

export class SimulatedAli {
  readonly name: AliName;
  /** As `host:port`. */
  readonly workstation: string;
  readonly #dialling: Required<Dialling>;
  readonly #listeners: Listeners;
  readonly #timers: Timers;
  readonly #firstAttempt = Promise.withResolvers<void>();
  /** Responses that may yet be sent a second time, by ID. */
  readonly #unanswered = new Map<
    string,
    { readonly xml: string; readonly sent: number; readonly cancel: Undo }
  >();
  #link: Link = { state: 'waiting' };
  #isFaulty = false;
  #isClosed = false;
  #lastId = 0;
  #cancelHeartbeat: Undo | undefined;
  #cancelDeadline: Undo | undefined;

  constructor(dialling: Dialling, name: AliName, listeners: Listeners) {
    const { host, port } = dialling;
    this.name = name;
    this.workstation = `${host.includes(':') ? `[${host}]` : host}:${port}`;
    this.#dialling = { ...dialling, missedLimit: dialling.missedLimit ?? MISSED_LIMIT };
    this.#listeners = listeners;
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
  respond(record: AliRecord, inResponseTo?: string): boolean {
    if (!this.isOpen) return false;
    const envelope = this.#envelope();
    const xml = response(envelope, record, inResponseTo);
    const cancel = this.#timers.after(ANSWER_DEADLINE, () => this.#complete(envelope.id, 'overdue'));
    this.#unanswered.set(envelope.id, { xml, sent: this.#dialling.clock.monotonic(), cancel });
    this.#send(xml);
    this.report({ kind: 'response', id: envelope.id, record, inResponseTo });
    return true;
  }

  advise(advice: Advice): void {
    this.#send(advisory(this.#envelope(), advice));
  }

  fault(fault: LinkFault): void {
    if (this.#isClosed || (fault === 'restore' && !this.#isFaulty)) return;
    const link = this.#link;
    this.#isFaulty = fault !== 'restore';
    if (fault === 'silence' && link.state !== 'waiting') {
      this.#timers.cancelAll();
      this.#link = { state: 'silent', socket: link.socket };
    } else {
      this.#disconnect();
    }
    if (fault === 'restore') this.#dial();
    else this.report({ kind: 'down', reason: 'fault' });
  }

  report(happening: Happening): void {
    const { name: ali, workstation } = this;
    const tick = this.#dialling.clock.monotonic();
    this.#listeners.onEvent({ ...happening, at: this.#now(), tick, ali, workstation });
  }

  /** Section 7.4.4. Resolves once the socket has closed. */
  async close(): Promise<void> {
    const link = this.#link;
    this.#isClosed = true;
    this.advise({ type: 'GoingOutOfService' });
    this.#disconnect();
    if (link.state !== 'waiting') await new Promise((resolve) => link.socket.once('close', resolve));
  }

  #dial(): void {
    const { host, port, checker, missedLimit } = this.#dialling;
    const socket = connect({ host, port, noDelay: true });
    const framer = new Framer();
    let loss: DownReason = 'unreachable';
    socket.on('connect', () => {
      loss = 'closed';
    });
    const isCurrent = (): boolean => this.#link.state !== 'waiting' && this.#link.socket === socket;
    socket.on('data', (bytes: Buffer) => {
      for (const frame of framer.push(bytes)) {
        if (!isCurrent()) return;
        const message = readConsumerMessage(frame, checker);
        const xml = new TextDecoder().decode(frame.bytes);
        const checked = checker.check(xml);
        this.report({ kind: 'received', xml, message, problems: checked.wellFormed ? checked.problems : [] });
        if (isCurrent() && !this.#isFaulty) this.#receive(socket, message);
      }
    });
    // Every failure has the same cure, and 'close' follows each.
    socket.on('error', () => undefined);
    socket.on('close', () => isCurrent() && this.#redial(loss));
    this.#link = { state: 'opening', socket };
    this.report({ kind: 'dialling' });
    this.#send(sessionOpenRequest(SESSION_OK_INTERVAL, missedLimit));
    this.#cancelDeadline = this.#timers.after(ANSWER_DEADLINE, () => {
      this.advise({ type: 'Alert', text: 'No SessionOpenResponse came within 2 seconds.' });
      this.#leave(socket.connecting ? 'unreachable' : 'open-unanswered');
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
        this.#leave('open-refused');
        return;
      }
      this.#link = { state: 'confirming', socket };
      this.#send(sessionOk());
    }
    this.#cancelDeadline?.();
    this.#cancelDeadline = this.#timers.after(SESSION_OK_INTERVAL * this.#dialling.missedLimit, () =>
      this.#leave('silence'),
    );
    this.#transact(socket, message);
  }

  #transact(socket: Socket, message: ConsumerMessage): void {
    if (message.kind === 'ok') {
      const wasOpen = this.isOpen;
      this.#link = { state: 'open', socket };
      this.#firstAttempt.resolve();
      this.#complete(message.inResponseTo, 'acknowledged');
      if (!wasOpen) this.report({ kind: 'open' });
    } else if (message.kind === 'request') {
      this.#send(ok(this.#now(), message.request.id));
      this.#listeners.onRequest(message.request);
    } else if (message.kind === 'advisory') {
      this.#send(ok(this.#now(), message.id));
      this.#complete(message.inRelationTo, message.type === 'UnreadableMessage' ? 'unreadable' : 'done');
      if (message.type === 'GoingOutOfService') this.#leave('out-of-service');
    }
  }

  /** Section 7.4.2: only a Response is ever sent again, and only once. */
  #complete(id = '', outcome: 'acknowledged' | 'done' | 'overdue' | 'unreadable'): void {
    const transaction = this.#unanswered.get(id);
    if (!transaction) return;
    this.#unanswered.delete(id);
    transaction.cancel();
    if (outcome === 'acknowledged') {
      this.report({ kind: outcome, id, after: this.#dialling.clock.monotonic() - transaction.sent });
    } else if (outcome !== 'done') {
      this.#send(transaction.xml);
      this.report({ kind: 'resent', id, reason: outcome });
    }
  }

  /** Section 7.4.3: SessionOk goes out only when nothing else has for a whole interval. */
  #send(xml: string): void {
    if (this.#link.state === 'waiting' || this.#link.state === 'silent') return;
    this.#link.socket.write(xml + BOUNDARY);
    this.#cancelHeartbeat?.();
    this.#cancelHeartbeat = this.#timers.after(SESSION_OK_INTERVAL, () => this.#send(sessionOk()));
    this.report({ kind: 'sent', xml });
  }

  #leave(reason: DownReason): void {
    this.advise({ type: 'GoingOutOfService' });
    this.#redial(reason);
  }

  #redial(reason: DownReason): void {
    this.#disconnect();
    if (!this.#isFaulty) this.#timers.after(REDIAL_DELAY, () => this.#dial());
    this.report({ kind: 'down', reason });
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
