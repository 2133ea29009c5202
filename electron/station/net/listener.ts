/** Keeps a server on its port. A port that is taken is an alarm and a retry, never a stopped station. */
import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import type { Alarm } from '../../../shared/journal/entry.ts';
import { type Clock, SECOND, type Undo } from '../../../shared/time.ts';
import { causeOf } from '../plain-error.ts';

const LISTEN_RETRY = 2 * SECOND;

export interface ListenAddress {
  /** What the alarm calls this listener. No two share one. */
  readonly name: string;
  readonly host: string;
  readonly port: number;
}

export interface ListenContext {
  readonly clock: Clock;
  /** Raises the alarm known by `key`, or with `undefined` clears it. */
  setAlarm(key: string, alarm: Alarm | undefined): void;
}

export class Listener {
  readonly #server: Server;
  readonly #address: ListenAddress;
  readonly #context: ListenContext;
  #cancelRetry: Undo | undefined;
  #attempt: Promise<void> | undefined;

  /** `server` is a TCP or an HTTP server. */
  constructor(server: Server, address: ListenAddress, context: ListenContext) {
    this.#server = server;
    this.#address = address;
    this.#context = context;
    // A failure to accept one connection must not end the process. The peer dials again.
    server.on('error', () => undefined);
  }

  /** The port that it listens on now, if any. */
  get port(): number | undefined {
    return (this.#server.address() as AddressInfo | null)?.port;
  }

  /** Settles after the first attempt. If that failed there is an alarm, and it keeps trying. */
  start(): Promise<void> {
    this.#attempt = this.#listen();
    return this.#attempt;
  }

  /** Takes no more connections. Those that are open are their owner's to end. */
  async close(): Promise<void> {
    await this.#attempt;
    this.#cancelRetry?.();
    this.#server.close();
  }

  async #listen(): Promise<void> {
    const { name, host, port } = this.#address;
    try {
      await once(this.#server.listen({ host, port }), 'listening');
      this.#context.setAlarm(name, undefined);
    } catch (error) {
      const address = `${host}:${port}`;
      this.#context.setAlarm(name, { kind: 'cannot-listen', link: name, address, cause: causeOf(error) });
      this.#cancelRetry = this.#context.clock.after(LISTEN_RETRY, () => this.start());
    }
  }
}
