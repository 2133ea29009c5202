/**
 * Keeps a connection to the centre, and runs each part's work for as long as there is one. Nothing that a call-taker
 * needs ever waits for it. Its timers run on real time, since the network does.
 */
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { jetstreamManager } from '@nats-io/jetstream';
import { type Msg, PermissionViolationError } from '@nats-io/transport-node';
import type { z } from 'zod';
import type { Alone, AloneCause, CentreStatus } from '../../../shared/centre/status.ts';
import { SECOND } from '../../../shared/time.ts';
import { causeOf } from '../plain-error.ts';
import { survive } from '../report-defect.ts';
import type { PsapSettings } from '../settings/psap-schema.ts';
import { type Connection, dial } from './dial.ts';
import { bucketStream, REBIDS, speakerOf, subjectOf, type Topic } from './names.ts';
import { isMissingStream, provide, storesOf } from './stores.ts';
import { decode, encode, MAX_MESSAGE_BYTES } from './wire.ts';

const RETRY = SECOND / 2;
const LONGEST_RETRY = 16 * SECOND;
const PROBE_INTERVAL = 2 * SECOND;
const PROBE_TIME = 2 * SECOND;

export interface Joined extends Connection {
  /** The servers let this machine read the whole history. */
  readonly readsAll: boolean;
}

/** `signal` aborts when the connection ends. Work that rejects is run again, and work that resolves is done until the next connection. */
export type Work = (joined: Joined, signal: AbortSignal) => Promise<void>;

/** Ends early, and without an error, when `signal` aborts. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return sleep(milliseconds, undefined, { signal }).catch(() => undefined);
}

/** Only a person can mend these, and each try costs the servers a handshake or a line in their logs. */
const REFUSALS: readonly AloneCause[] = ['refused', 'certificate', 'not-provisioned'];

/** How long to wait after `status`, given the wait before it. An outage is retried at once, however long it lasts. */
export function nextWait(status: CentreStatus, last: number): number {
  const refused = status.kind === 'alone' && REFUSALS.includes(status.cause);
  return refused ? Math.min(Math.max(RETRY, 2 * last), LONGEST_RETRY) : RETRY;
}

export function isForbidden(error: unknown): boolean {
  return error instanceof PermissionViolationError || (error instanceof Error && isForbidden(error.cause));
}

export function aloneFor(error: unknown): Alone {
  const missing = isForbidden(error) || isMissingStream(error);
  return { kind: 'alone', cause: missing ? 'not-provisioned' : 'slow', detail: causeOf(error) };
}

/** Makes any store that is missing, on servers that allow it. The ones that we ship allow only their administrator. */
export async function admit(
  connection: Connection,
  ensure: (...store: Parameters<typeof provide>) => Promise<unknown> = provide,
): Promise<Joined> {
  const { jsm, nats, member } = connection;
  for (const store of storesOf([member])) await ensure(jsm, store, nats.info?.cluster ? 3 : 1);
  try {
    // Only a machine that may read every stream may list them.
    await jsm.streams.names().next();
    return { ...connection, readsAll: true };
  } catch (error) {
    if (!isForbidden(error)) throw error;
    return { ...connection, readsAll: false };
  }
}

export class Bus {
  /** Called after any change to `status`. */
  onChange: () => void = () => undefined;
  /** How many messages were dropped because they did not pass their check. */
  refusedMessages = 0;
  /** Why each part's work last failed, by the part's name. A part deletes its own once it gets on again. */
  readonly failures = new Map<string, string>();
  readonly #work = new Map<string, Work>();
  readonly #closing = new AbortController();
  #status: CentreStatus = { kind: 'alone', cause: 'connecting' };
  #connection?: Connection;
  #joined?: Joined;
  #working: Promise<void>[] = [];

  get status(): CentreStatus {
    return this.#status;
  }

  /** Present while connected, even if the status says that the servers are slow. */
  get joined(): Joined | undefined {
    return this.#joined;
  }

  /** Before `start`. */
  whileJoined(name: string, work: Work): void {
    this.#work.set(name, work);
  }

  /** Before `start`. Hears what each member says on a topic, this one included. */
  listen<Message>(
    topic: Topic,
    schema: z.ZodType<Message>,
    hear: (message: Message, member: string) => void,
  ): void {
    const take = (heard: Msg): void => {
      const message = this.check(schema, heard);
      if (message !== undefined)
        survive(`hearing ${heard.subject}`, () => hear(message, speakerOf(heard.subject)));
    };
    const part = `hearing ${topic}`;
    this.whileJoined(part, (joined) => this.subscribe(part, joined, subjectOf(topic, '*'), take));
  }

  /** Until the connection ends. It rejects if the servers refuse, and clears the part's failure once they do not. */
  async subscribe(
    part: string,
    { nats }: Joined,
    subject: string,
    take: (heard: Msg) => void,
  ): Promise<void> {
    const subscription = nats.subscribe(subject);
    nats.flush().then(
      () => subscription.isClosed() || this.failures.delete(part),
      () => undefined,
    );
    for await (const message of subscription) take(message);
  }

  /** What a member said, or nothing for a message that is refused and counted. */
  check<Message>(schema: z.ZodType<Message>, { data, headers, reply }: Msg): Message | undefined {
    // A server will answer a request under any subject that the asker names, and such answers have headers.
    const message = headers || reply ? undefined : decode(schema, data);
    if (message === undefined) this.refusedMessages++;
    return message;
  }

  /** Says it now or never. False when it could not be sent. */
  say(topic: Topic, message: object): boolean {
    const joined = this.#joined;
    try {
      const data = encode(message);
      // The servers take a little more than any workstation reads.
      if (data.length > MAX_MESSAGE_BYTES) return false;
      joined?.nats.publish(subjectOf(topic, joined.member), data);
      return joined !== undefined;
    } catch {
      return false;
    }
  }

  start(psap: PsapSettings, unnamed: string): void {
    void this.#keepConnected(psap, unnamed);
  }

  /** Settles once every part has stopped. It does not wait for a server. */
  async close(): Promise<void> {
    this.#closing.abort();
    await this.#connection?.nats.close();
    await Promise.all(this.#working);
  }

  async #keepConnected(psap: PsapSettings, unnamed: string): Promise<void> {
    const { signal } = this.#closing;
    for (let wait = 0; !signal.aborted; ) {
      const dialled = await dial(psap, unnamed, signal);
      if (dialled.kind === 'alone') this.#setStatus(dialled);
      else if (signal.aborted) await dialled.nats.close();
      else await this.#use(dialled);
      wait = nextWait(this.#status, wait);
      await pause(wait, signal);
    }
  }

  async #use(connection: Connection): Promise<void> {
    const ended = new AbortController();
    const { signal } = ended;
    setMaxListeners(0, signal);
    this.#connection = connection;
    void connection.nats.closed().then(() => {
      this.#joined = undefined;
      this.#setStatus({ kind: 'alone', cause: 'connecting' });
      ended.abort();
    });
    for (let wait = 0; !signal.aborted; ) {
      const status = await this.#probe(connection, signal).catch(aloneFor);
      if (!signal.aborted) this.#setStatus(status);
      wait = nextWait(status, wait);
      await pause(status.kind === 'joined' ? PROBE_INTERVAL : wait, signal);
    }
    await Promise.all(this.#working);
  }

  async #probe(connection: Connection, signal: AbortSignal): Promise<CentreStatus> {
    if (!this.#joined) {
      const joined = await admit(connection);
      signal.throwIfAborted();
      this.#joined = joined;
      this.#working = [...this.#work].map(([name, work]) =>
        this.#keepAt(name, () => work(joined, signal), signal),
      );
    }
    const impatient = await jetstreamManager(connection.nats, { checkAPI: false, timeout: PROBE_TIME });
    await impatient.streams.info(bucketStream(REBIDS));
    return { kind: 'joined', member: connection.member };
  }

  async #keepAt(name: string, work: () => Promise<void>, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      try {
        return await work();
      } catch (error) {
        if (!signal.aborted) this.failures.set(name, causeOf(error));
        await pause(RETRY, signal);
      }
    }
  }

  #setStatus(status: CentreStatus): void {
    if (JSON.stringify(status) === JSON.stringify(this.#status)) return;
    this.#status = status;
    this.onChange();
  }
}
