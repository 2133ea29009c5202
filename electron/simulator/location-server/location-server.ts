/** A location server on loopback, which answers HELD requests for the references that it has given out (RFC 6753). */
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { element, type Markup, xmlDocument } from '../../../shared/xml/write.ts';

const LOOPBACK = '127.0.0.1';
const HELD = 'urn:ietf:params:xml:ns:geopriv:held';
const MEDIA_TYPE = 'application/held+xml';

/** Gives a PIDF-LO `presence`, or nothing when the caller cannot be found. */
export type Locate = () => Markup | undefined;

function heldError(code: string, message: string): Markup {
  return element('error', { xmlns: HELD, code }, element('message', { 'xml:lang': 'en' }, message));
}

function answerTo(request: string, locate: Locate): Markup {
  if (!request.includes('locationRequest')) return heldError('unsupportedMessage', 'Send a locationRequest');
  const presence = locate();
  return presence
    ? element('locationResponse', { xmlns: HELD }, presence)
    : heldError('locationUnknown', 'The handset did not answer');
}

export class LocationServer {
  readonly #references = new Map<string, Locate>();
  readonly #server = createServer((request, response) =>
    this.#answer(request, response).catch(() => response.destroy()),
  );

  /** What the settings must list. It is known once the server has started. */
  get origin(): string {
    return `http://${LOOPBACK}:${(this.#server.address() as AddressInfo).port}`;
  }

  async start(): Promise<void> {
    await once(this.#server.listen(0, LOOPBACK), 'listening');
  }

  /** Gives a new location URI. Whoever holds one may use it, so it cannot be guessed (RFC 6753 section 4.1). */
  publish(locate: Locate): string {
    const path = `/${randomUUID()}`;
    this.#references.set(path, locate);
    return this.origin + path;
  }

  withdraw(uri: string): void {
    this.#references.delete(new URL(uri).pathname);
  }

  async close(): Promise<void> {
    const closed = once(this.#server.close(), 'close');
    this.#server.closeAllConnections();
    await closed;
  }

  /** RFC 5985 section 8: a HELD error travels under status 200, and the wrong media type gets 406. */
  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const body = await text(request);
    const locate = this.#references.get(request.url ?? '');
    const { accept, 'content-type': contentType } = request.headers;
    if (!locate) response.writeHead(404).end();
    else if (request.method !== 'POST') response.writeHead(405, { allow: 'POST' }).end();
    else if (![accept, contentType].every((each) => each?.includes(MEDIA_TYPE)))
      response.writeHead(406).end();
    else
      response
        .writeHead(200, { 'content-type': `${MEDIA_TYPE};charset=utf-8`, 'cache-control': 'no-store' })
        .end(xmlDocument(answerTo(body, locate)));
  }
}
