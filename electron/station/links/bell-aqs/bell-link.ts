/** The Bell AQS.TCP endpoint. The ALIs dial it, and both are active at once (BID-0013 section 6.1). */
import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import type { AliRequest } from '../../../../shared/ali/request.ts';
import { goingOutOfService } from '../../../../shared/aqs/session.ts';
import { SECOND, type Undo } from '../../../../shared/time.ts';
import { causeOf } from '../../plain-error.ts';
import { survive } from '../../report-defect.ts';
import type { BellLinkSettings } from '../../settings/schema.ts';
import { allowList, plainAddress } from '../allow-list.ts';
import type { Link, LinkContext } from '../link.ts';
import { RefusalLog } from '../refusal-log.ts';
import { Connection, sendMessage } from './connection.ts';

/** Two ALIs need two. The rest is room for redials while old connections time out. */
export const MAX_CONNECTIONS = 16;

const LISTEN_RETRY = 2 * SECOND;

export class BellLink implements Link {
  readonly name: string;
  readonly expected = 2;
  readonly #settings: BellLinkSettings;
  readonly #context: LinkContext;
  readonly #allows: (address: string) => boolean;
  readonly #refusals: RefusalLog;
  readonly #connections = new Map<string, Connection>();
  readonly #server: Server;
  #cancelRetry: Undo | undefined;
  #attempt: Promise<void> | undefined;

  constructor(settings: BellLinkSettings, context: LinkContext) {
    this.name = `${settings.type} ${settings.host}:${settings.port}`;
    this.#settings = settings;
    this.#context = context;
    this.#allows = allowList(settings.allow);
    this.#refusals = new RefusalLog(context);
    // Half-open, so that an ALI that has finished sending still gets its acknowledgements.
    this.#server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) =>
      survive('accepting a connection', () => this.#accept(socket)),
    );
    // A failure to accept one connection must not end the process. The ALI dials again.
    this.#server.on('error', () => undefined);
  }

  get port(): number | undefined {
    return (this.#server.address() as AddressInfo | null)?.port;
  }

  start(): Promise<void> {
    this.#attempt = this.#listen();
    return this.#attempt;
  }

  ask(request: AliRequest, connections: readonly string[]): void {
    for (const id of connections) this.#connections.get(id)?.ask(request);
  }

  async close(): Promise<void> {
    await this.#attempt;
    this.#cancelRetry?.();
    this.#server.close();
    const connections = [...this.#connections.values()];
    for (const connection of connections) connection.leave();
    await Promise.all(connections.map(({ done }) => done));
    this.#refusals.flush();
  }

  async #listen(): Promise<void> {
    const { host, port } = this.#settings;
    try {
      await once(this.#server.listen({ host, port }), 'listening');
      this.#context.setAlarm(this.name, undefined);
    } catch (error) {
      this.#context.setAlarm(this.name, {
        kind: 'cannot-listen',
        link: this.name,
        address: `${host}:${port}`,
        cause: causeOf(error),
      });
      this.#cancelRetry = this.#context.clock.after(LISTEN_RETRY, () => this.start());
    }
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
      );
      socket.resume().destroySoon();
      this.#refusals.add({ link, peer, cause: 'too-many' });
      return;
    }
    const connection = new Connection(socket, origin, this.#context);
    this.#connections.set(origin.connection, connection);
    connection.done.then((opened) => {
      this.#connections.delete(origin.connection);
      if (!opened) this.#refusals.add({ link, peer, cause: 'never-opened' });
    });
  }
}
