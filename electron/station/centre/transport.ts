/**
 * The NATS client's own transport, but for two faults that show when a server accepts a socket and then says nothing,
 * and it passes on the server's greeting. It rests on the client's internals, so package.json pins its version.
 */
import { once } from 'node:events';
import { createConnection, type Socket } from 'node:net';
import {
  type ConnectionOptions,
  type NatsConnection,
  NatsConnectionImpl,
  type ServerInfo,
  setTransportFactory,
} from '@nats-io/transport-node';
import { NodeTransport } from '@nats-io/transport-node/lib/node_transport.js';
import { causeOf, PlainError } from '../plain-error.ts';

type Options = ConnectionOptions & { readonly abandoned: AbortSignal; onGreeting(info: ServerInfo): void };

class Transport extends NodeTransport {
  /** The client never closes the socket of an attempt that timed out, which then keeps the process alive. */
  override async dial({ hostname, port }: { hostname: string; port: number }): Promise<Socket> {
    const { abandoned } = this.options as Options;
    abandoned.throwIfAborted();
    const socket = createConnection({ host: hostname, port, noDelay: true });
    this.socket = socket;
    abandoned.addEventListener('abort', () => socket.destroy());
    await once(socket, 'connect', { signal: abandoned });
    return socket;
  }

  override async peekInfo(): Promise<ServerInfo> {
    const info = await super.peekInfo();
    (this.options as Options).onGreeting(info);
    return info;
  }

  /** The client would first wait for a silent server to take all that was written to it. */
  override disconnect(): void {
    void this.close();
  }
}

/** `signal` ends the attempt, and has no effect on a connection that is made. */
export async function connect(options: ConnectionOptions, signal?: AbortSignal): Promise<NatsConnection> {
  const attempt = new AbortController();
  const abandon = (): void => attempt.abort();
  signal?.addEventListener('abort', abandon);
  // With no resolver of the client's, the socket looks the name up, within the attempt's time.
  setTransportFactory({ factory: () => new Transport() });
  let wantsCertificate = false;
  function onGreeting(info: ServerInfo): void {
    wantsCertificate = info.tls_verify === true;
  }
  try {
    return await NatsConnectionImpl.connect({ ...options, abandoned: attempt.signal, onGreeting } as Options);
  } catch (error) {
    abandon();
    // A server that refuses a certificate hangs up at once, and the reset can overtake the alert that says why.
    if (wantsCertificate && /ECONNRESET|EPIPE/.test(causeOf(error)))
      throw new PlainError("The server asked for this machine's certificate, and then hung up.");
    throw error;
  } finally {
    signal?.removeEventListener('abort', abandon);
  }
}
