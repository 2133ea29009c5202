/** An ALI that waits to be dialled and asked, by NENA's AQS.TCP binding (NENA 04-005 section 5). */
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import type { AliRecord } from '../../../shared/ali/record.ts';
import { DocumentFramer } from '../../../shared/aqs/document-framer.ts';
import { NENA_VERSION } from '../../../shared/aqs/query.ts';
import { type Clock, SECOND } from '../../../shared/time.ts';
import type { XmlChecker } from '../../../shared/xml/checker.ts';
import { readXml } from '../../../shared/xml/read.ts';
import { attribute, child, type XmlElement } from '../../../shared/xml/tree.ts';
import { bareRecord, type CallPlan } from '../calls.ts';
import { advisory, type Envelope, ok } from '../provider-messages.ts';
import { Callers } from './callers.ts';
import { response, sessionCloseResponse, sessionOpenResponse } from './messages.ts';

const INTERVAL = 10 * SECOND;

/** An hour. Both ends are one process, so a silence means that it was suspended, and the link is still sound. */
const MISSED_LIMIT = 360;

export interface NenaAliOptions {
  readonly clock: Clock;
  readonly checker: XmlChecker;
}

export class NenaAli {
  readonly #options: NenaAliOptions;
  readonly #server = createServer({ noDelay: true }, (socket) => this.#accept(socket));
  readonly #sockets = new Set<Socket>();
  readonly #callers: Callers;
  /** The number of each Normal query, by the ID that CallComplete names. */
  readonly #numbers = new Map<string | undefined, string>();
  #sent = 0;

  constructor(options: NenaAliOptions) {
    this.#options = options;
    this.#callers = new Callers(options.clock);
  }

  /** Resolves to the loopback port that it listens on. */
  async start(): Promise<number> {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    return (this.#server.address() as AddressInfo).port;
  }

  /** From now until CallComplete, it can say where this caller is. */
  expect(plan: CallPlan): void {
    this.#callers.add(plan);
  }

  async close(): Promise<void> {
    for (const socket of this.#sockets) socket.destroy();
    await new Promise((resolve) => this.#server.close(resolve));
  }

  #accept(socket: Socket): void {
    const framer = new DocumentFramer();
    this.#sockets.add(socket);
    socket.on('error', () => undefined).on('close', () => this.#sockets.delete(socket));
    socket.on('data', (bytes: Buffer) => {
      for (const frame of framer.push(bytes)) {
        const reading = readXml(frame.bytes, this.#options.checker);
        const valid = reading.kind === 'document' && reading.flaws.length === 0;
        // No boundary follows, since the standard has none.
        for (const reply of valid
          ? this.#replies(reading.root)
          : [advisory(this.#envelope(), { type: 'appl-x:UnreadableMessage' })])
          socket.write(reply);
      }
    });
  }

  #replies(root: XmlElement): string[] {
    const [inner] = root.children;
    const id = attribute(inner, 'ID');
    const receipt = ok(this.#envelope().timestamp, id);
    switch (root.name) {
      case 'SessionOpenRequest': {
        const status = attribute(root, 'version') === NENA_VERSION ? 'Ok' : 'VersionMismatch';
        return [
          sessionOpenResponse({
            status,
            version: NENA_VERSION,
            interval: INTERVAL,
            missedLimit: MISSED_LIMIT,
          }),
        ];
      }
      case 'SessionCloseRequest':
        return [sessionCloseResponse()];
      case 'Request': {
        const position = child(inner, 'QueryProperties', 'CallTakerPosition')?.text;
        return [receipt, response(this.#envelope(), { ...this.#answer(inner), position }, id)];
      }
      case 'Advisory':
        if (child(inner, 'AdvisoryType')?.text.endsWith(':CallComplete'))
          this.#forget(attribute(inner, 'inRelationTo'));
        return [receipt];
      case 'SessionOk':
        return [receipt];
      default:
        return [];
    }
  }

  #answer(query: XmlElement | undefined): AliRecord {
    const type = child(query, 'QueryType')?.text.split(':').at(-1);
    const number = child(query, 'QueryKey', 'NumericKey', 'FirstPart')?.text ?? '';
    // A provider may refuse these (section 3.2.3.3). Training's Bell ALIs answer them, so a trainee sees one record.
    if (type === 'Manual') return bareRecord('RequestRefused', number);
    if (type === 'Normal') this.#numbers.set(attribute(query, 'ID'), number);
    return this.#callers.find(type, number);
  }

  #forget(query: string | undefined): void {
    this.#callers.forget(this.#numbers.get(query));
    this.#numbers.delete(query);
  }

  #envelope(): Envelope {
    return { id: `N${++this.#sent}`, timestamp: new Date(this.#options.clock.wall()).toISOString() };
  }
}
