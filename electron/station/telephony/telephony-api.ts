/** The HTTP API through which the phone system says who answered a call, where it went and when it ended. */
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { awaitsRecord, type VisibleBoard } from '../../../shared/calls/call.ts';
import { decidePhoneEvent, findPhoneCall } from '../../../shared/calls/telephony.ts';
import type { PhoneEvent } from '../../../shared/journal/entry.ts';
import { type Clock, SECOND } from '../../../shared/time.ts';
import type { Ledger } from '../ledger.ts';
import { plainAddress } from '../links/allow-list.ts';
import { Listener } from '../net/listener.ts';
import { sameSecret } from '../net/same-secret.ts';
import { reportDefect, survive } from '../report-defect.ts';
import type { TelephonySettings } from '../settings/telephony-schema.ts';
import { PROBLEM_STATUS, Problem } from './problem.ts';
import { BODY_TIME, readEvents } from './read-event.ts';

/** Room for a phone system that opens a connection for each event of a surge. */
const MAX_CONNECTIONS = 256;

const REFUSALS = {
  'unknown-call': 'No call is known by this ID. Announce it with POST /calls.',
  'call-ended': 'This call has ended.',
} as const;

export interface TelephonyContext {
  readonly ledger: Ledger;
  readonly clock: Clock;
}

function send(
  response: ServerResponse,
  status: number,
  body: object,
  headers: Problem['headers'] = {},
): void {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
}

function sendProblem(response: ServerResponse, error: unknown): void {
  if (!(error instanceof Problem)) reportDefect('answering the phone system', error);
  const { code, message, headers } =
    error instanceof Problem ? error : new Problem('unavailable', 'The workstation failed. Send it again.');
  // What is left of a refused body is not worth reading.
  send(response, PROBLEM_STATUS[code], { error: code, message }, { ...headers, connection: 'close' });
}

/** A new document does not take away the reference by which its call can be rebid. */
function keepingReference(board: VisibleBoard, event: PhoneEvent): PhoneEvent {
  if (event.kind !== 'located' || event.location.kind !== 'value') return event;
  const known = findPhoneCall(board, event.id)?.phone?.location;
  return known?.kind === 'reference'
    ? { ...event, location: { ...known, document: event.location.document } }
    : event;
}

export class TelephonyApi {
  readonly #context: TelephonyContext;
  readonly #token: string;
  readonly #server: Server;
  readonly #listener: Listener;

  constructor({ host, port, token }: TelephonySettings, context: TelephonyContext) {
    const { ledger, clock } = context;
    this.#context = context;
    this.#token = token;
    const limits = {
      headersTimeout: BODY_TIME,
      requestTimeout: 3 * BODY_TIME,
      connectionsCheckingInterval: SECOND,
    };
    this.#server = createServer(limits, (request, response) =>
      this.#answer(request, response).catch((error: unknown) =>
        survive('refusing the phone system', () => sendProblem(response, error)),
      ),
    );
    this.#server.maxConnections = MAX_CONNECTIONS;
    this.#listener = new Listener(
      this.#server,
      { name: `telephony ${host}:${port}`, host, port },
      { clock, setAlarm: (key, alarm) => ledger.setAlarm(key, alarm) },
    );
  }

  start(): Promise<void> {
    return this.#listener.start();
  }

  async close(): Promise<void> {
    await this.#listener.close();
    this.#server.closeAllConnections();
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { ledger, clock } = this.#context;
    const [, token] = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '') ?? [];
    if (!sameSecret(token, this.#token)) {
      const message = 'Send the token of the settings as "Authorization: Bearer TOKEN".';
      throw new Problem('unauthorized', message, { 'www-authenticate': 'Bearer' });
    }
    const { id, events } = await readEvents(request, clock);
    const peer = plainAddress(request.socket.remoteAddress ?? '');
    const [event] = events.map((asked) => this.#record(asked, peer));
    const after = ledger.board;
    // The screen has it already. The phone system is answered, as an ALI is, once a crash cannot lose it.
    await ledger.journal.flushed();
    if (request.method === 'DELETE') return void response.writeHead(204).end();
    const call = findPhoneCall(after, id);
    const paired = call !== undefined && !awaitsRecord(call);
    send(response, event?.kind === 'announced' ? 201 : 200, { id, position: call?.position, paired });
  }

  /** Gives what was journalled, which is nothing for a retry. */
  #record(asked: PhoneEvent, peer: string): PhoneEvent | undefined {
    const { ledger } = this.#context;
    const verdict = decidePhoneEvent(
      ledger.board,
      keepingReference(ledger.board, asked),
      ledger.journal.now().tick,
    );
    if ('refusal' in verdict) throw new Problem(verdict.refusal, REFUSALS[verdict.refusal]);
    const { event } = verdict;
    if (event && !ledger.record({ type: 'telephony', event, peer }))
      throw new Problem('unavailable', 'The workstation cannot take this now. Send it again.');
    return event;
  }
}
