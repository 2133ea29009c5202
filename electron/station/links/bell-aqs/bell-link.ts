/** The Bell AQS.TCP endpoint. The ALIs dial it, and both are active at once (BID-0013 section 6.1). */
import { createServer, type Socket } from 'node:net';
import { type AliRequest, PUSHING_ALI_REQUESTS } from '../../../../shared/ali/request.ts';
import { queryOf } from '../../../../shared/aqs/query.ts';
import { goingOutOfService, type Session } from '../../../../shared/aqs/session.ts';
import { Listener } from '../../net/listener.ts';
import { survive } from '../../report-defect.ts';
import type { BellLinkSettings } from '../../settings/schema.ts';
import { allowList, plainAddress } from '../allow-list.ts';
import { Connection, sendMessage } from '../aqs-connection.ts';
import type { Link, LinkContext } from '../link.ts';
import { RefusalLog } from '../refusal-log.ts';
import { BELL } from './connection.ts';

/** Two ALIs need two. The rest is room for redials while old connections time out. */
export const MAX_CONNECTIONS = 16;

export class BellLink implements Link {
  readonly name: string;
  readonly reach = 'listens';
  readonly takes = PUSHING_ALI_REQUESTS;
  readonly expected = 2;
  readonly #context: LinkContext;
  readonly #allows: (address: string) => boolean;
  readonly #refusals: RefusalLog;
  readonly #connections = new Map<string, Connection<Session>>();
  readonly #listener: Listener;

  constructor(settings: BellLinkSettings, context: LinkContext) {
    this.name = `${settings.type} ${settings.host}:${settings.port}`;
    this.#context = context;
    this.#allows = allowList(settings.allow);
    this.#refusals = new RefusalLog(context);
    // Half-open, so that an ALI that has finished sending still gets its acknowledgements.
    const server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) =>
      survive('accepting a connection', () => this.#accept(socket)),
    );
    this.#listener = new Listener(
      server,
      { name: this.name, host: settings.host, port: settings.port },
      context,
    );
  }

  get port(): number | undefined {
    return this.#listener.port;
  }

  start(): Promise<void> {
    return this.#listener.start();
  }

  ask(request: AliRequest, connections: readonly string[]): void {
    for (const id of connections)
      this.#connections.get(id)?.send({ type: 'Request', query: queryOf(request) });
  }

  async close(): Promise<void> {
    await this.#listener.close();
    const connections = [...this.#connections.values()];
    for (const connection of connections) connection.leave();
    await Promise.all(connections.map(({ done }) => done));
    this.#refusals.flush();
  }

  #accept(socket: Socket): void {
    const link = this.name;
    const peer = plainAddress(socket.remoteAddress ?? '');
    if (!this.#allows(peer)) {
      // A stranger is told nothing.
      socket.destroy();
      this.#refusals.add({ link, peer, cause: 'not-allowed' });
      return;
    }
    for (const connection of this.#connections.values()) connection.expireIfDue();
    const origin = { link, peer, connection: this.#context.newId() };
    if (this.#connections.size >= MAX_CONNECTIONS) {
      const farewell = goingOutOfService(
        this.#context.newId(),
        `There are already ${MAX_CONNECTIONS} connections`,
      );
      // The refusal's own entry stands for this message, so that its rate stays bounded.
      sendMessage(
        socket.on('error', () => undefined),
        farewell,
        origin,
        { ...this.#context, record: () => undefined },
        { boundary: BELL.boundary },
      );
      socket.resume().destroySoon();
      this.#refusals.add({ link, peer, cause: 'too-many' });
      return;
    }
    const connection = new Connection(socket, origin, this.#context, BELL);
    this.#connections.set(origin.connection, connection);
    connection.done.then((opened) => {
      this.#connections.delete(origin.connection);
      if (!opened) this.#refusals.add({ link, peer, cause: 'never-opened' });
    });
  }
}
