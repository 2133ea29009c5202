/** An ALI on loopback that is asked over AQS.SOAP (NENA 04-005 section 6), and replies in the request's version. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import type { AliRecord } from '../../../shared/ali/record.ts';
import { messageIn, type SoapVersion, soapHeaders, writeEnvelope } from '../../../shared/soap/envelope.ts';
import type { XmlChecker } from '../../../shared/xml/checker.ts';
import { readXml } from '../../../shared/xml/read.ts';
import { attribute, child, type XmlElement } from '../../../shared/xml/tree.ts';
import type { Markup } from '../../../shared/xml/write.ts';
import { queryResponse } from '../nena-ali/messages.ts';
import { alertResponse, fault } from './messages.ts';

const LOOPBACK = '127.0.0.1';

/** A duplicate follows its query at once, so only the latest need be known. */
const REMEMBERED_IDS = 64;

export interface SoapAliOptions {
  readonly checker: XmlChecker;
  /** `type` is the last member of the QueryType, such as `Rebid`. */
  find(type: string, number: string): AliRecord;
}

export class SoapAli {
  readonly #options: SoapAliOptions;
  readonly #server = createServer((request, response) =>
    this.#serve(request, response).catch(() => response.destroy()),
  );
  readonly #alerts: string[] = [];
  #answered: (string | undefined)[] = [];
  #sent = 0;

  constructor(options: SoapAliOptions) {
    this.#options = options;
  }

  /** Resolves to its address. */
  async start(): Promise<string> {
    await once(this.#server.listen(0, LOOPBACK), 'listening');
    return `http://${LOOPBACK}:${(this.#server.address() as AddressInfo).port}/aqs`;
  }

  /** It waits for a GetAdvisory. */
  alert(text: string): void {
    this.#alerts.push(text);
  }

  close(): Promise<void> {
    return new Promise((resolve) => this.#server.close(() => resolve()).closeAllConnections());
  }

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const version = request.headers['content-type']?.startsWith('text/xml') ? '1.1' : '1.2';
    const reading = readXml(await buffer(request), this.#options.checker);
    const valid = reading.kind === 'document' && reading.flaws.length === 0;
    const reply = this.#reply(valid ? messageIn(reading.root) : undefined, version);
    if (!reply) return void response.writeHead(202).end();
    // SOAP 1.1 section 6.2, and SOAP 1.2 part 2 section 7.5.2.2.
    const status = reply.xml.startsWith('<soap:Fault') ? (version === '1.1' ? 500 : 400) : 200;
    response.writeHead(status, soapHeaders(version)).end(writeEnvelope(version, reply));
  }

  #reply(message: XmlElement | undefined, version: SoapVersion): Markup | undefined {
    const id = attribute(message, 'ID');
    switch (message?.name) {
      case 'QueryRequest':
        return this.#answer(message, id, version);
      case 'AdvisoryRequest': {
        const text = this.#alerts.shift();
        return text ? alertResponse(text, this.#alerts.length > 0) : fault(version, 'NotFound', id);
      }
      case 'Advisory':
        return undefined;
      default:
        return fault(version, 'Requester', id);
    }
  }

  #answer(query: XmlElement, id: string | undefined, version: SoapVersion): Markup {
    const textAt = (...path: string[]): string => child(query, ...path)?.text ?? '';
    const number = textAt('QueryKey', 'NumericKey', 'FirstPart');
    if (this.#answered.includes(id)) return fault(version, 'RequestDuplicate', id, number);
    this.#answered = [...this.#answered.slice(1 - REMEMBERED_IDS), id];
    const record = this.#options.find(textAt('QueryType').replace(/.*:/, ''), number);
    if (!record.status.code.startsWith('Ok')) return fault(version, record.status.code, id, number);
    return queryResponse(
      `S${++this.#sent}`,
      { ...record, position: textAt('QueryProperties', 'CallTakerPosition') },
      id,
    );
  }
}
