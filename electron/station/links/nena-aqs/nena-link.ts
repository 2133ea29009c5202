/** NENA's own AQS.TCP binding. We dial, and each ALI has a link to itself (NENA 04-005 section 5.3). */
import { connect, type Socket } from 'node:net';
import { ALI_REQUESTS, type AliRequest } from '../../../../shared/ali/request.ts';
import {
  ask,
  complete,
  type DiallingSession,
  dial,
  disconnect,
  leave,
  OPENING_TIME,
  receive,
  redialDelay,
  wake,
} from '../../../../shared/aqs/dialling-session.ts';
import { DocumentFramer } from '../../../../shared/aqs/document-framer.ts';
import { BOUNDARY } from '../../../../shared/aqs/framing.ts';
import { NENA_VERSION, queryOf } from '../../../../shared/aqs/query.ts';
import type { Origin } from '../../../../shared/journal/entry.ts';
import { SECOND, type Undo } from '../../../../shared/time.ts';
import { survive } from '../../report-defect.ts';
import type { NenaLinkSettings } from '../../settings/nena-link-schema.ts';
import { Connection, type Protocol } from '../aqs-connection.ts';
import type { Link, LinkContext } from '../link.ts';

/** An ALI that does not pick up holds the station's start no longer than this. */
const STARTING_TIME = SECOND;

type State =
  | { readonly kind: 'stopped' }
  /** For the ALI to pick up, or for the time to redial. */
  | { readonly kind: 'waiting'; readonly cancel: Undo }
  | { readonly kind: 'connected'; readonly id: string; readonly connection: Connection<DiallingSession> };

export class NenaLink implements Link {
  readonly name: string;
  readonly reach = 'dials';
  readonly takes = ALI_REQUESTS;
  readonly expected = 1;
  readonly #settings: NenaLinkSettings;
  readonly #context: LinkContext;
  #state: State = { kind: 'stopped' };
  #failures = 0;
  /** Whether the journal already says that the ALI cannot be reached, so that an outage is one entry. */
  #unreachable = false;
  /** Kept from one connection to the next, for an ALI that hangs up after VersionMismatch. */
  #version = NENA_VERSION;

  constructor(settings: NenaLinkSettings, context: LinkContext) {
    this.name = `${settings.type} ${settings.host}:${settings.port}`;
    this.#settings = settings;
    this.#context = context;
  }

  async start(): Promise<void> {
    const socket = this.#dial();
    await new Promise<void>((resolve) => {
      const cancel = this.#context.clock.after(STARTING_TIME, resolve);
      const settle = (): void => {
        cancel();
        resolve();
      };
      socket.once('connect', settle).once('close', settle);
    });
  }

  ask(request: AliRequest, connections: readonly string[]): void {
    const state = this.#state;
    if (state.kind === 'connected' && connections.includes(state.id))
      state.connection.step((session, now) => ask(session, queryOf(request), now));
  }

  complete({ id }: AliRequest): void {
    const state = this.#state;
    if (state.kind === 'connected')
      state.connection.step((session, _now, newId) => complete(session, id, newId));
  }

  async close(): Promise<void> {
    const state = this.#state;
    this.#state = { kind: 'stopped' };
    if (state.kind === 'waiting') state.cancel();
    if (state.kind !== 'connected') return;
    state.connection.leave();
    await state.connection.done;
  }

  #dial(): Socket {
    const { host, port } = this.#settings;
    const origin = { link: this.name, peer: host, connection: this.#context.newId() };
    // Half-open, so that an ALI that has finished sending still gets its acknowledgements.
    const socket = connect({ host, port, noDelay: true, allowHalfOpen: true });
    const failed = (): void => {
      cancel();
      if (!this.#unreachable)
        survive('recording link-down', () =>
          this.#context.record({ type: 'link-down', ...origin, cause: 'unreachable' }),
        );
      this.#unreachable = true;
      this.#redial();
    };
    const cancelTimer = this.#context.clock.after(OPENING_TIME, failed);
    const stopWaiting = (): void => {
      cancelTimer();
      socket.off('close', failed);
    };
    const cancel = (): void => {
      stopWaiting();
      socket.destroy();
    };
    // Every error is followed by `close`.
    socket.on('error', () => undefined).once('close', failed);
    socket.once('connect', () => {
      stopWaiting();
      this.#converse(socket, origin);
    });
    this.#state = { kind: 'waiting', cancel };
    return socket;
  }

  #converse(socket: Socket, origin: Origin): void {
    const connection = new Connection(socket, origin, this.#context, this.#protocol());
    this.#state = { kind: 'connected', id: origin.connection, connection };
    this.#unreachable = false;
    void connection.done.then((opened) => {
      if (this.#state.kind === 'stopped') return;
      if (opened) this.#failures = 0;
      this.#version = connection.session.version;
      this.#redial();
    });
  }

  #redial(): void {
    const cancel = this.#context.clock.after(redialDelay(this.#failures++), () => this.#dial());
    this.#state = { kind: 'waiting', cancel };
  }

  #protocol(): Protocol<DiallingSession> {
    return {
      dialect: 'nena',
      boundary: this.#settings.boundary ? BOUNDARY : '',
      framer: () => new DocumentFramer(),
      version: ({ version }) => version,
      begin: (now) => dial(this.#version, now),
      receive,
      wake,
      leave,
      disconnect,
    };
  }
}
