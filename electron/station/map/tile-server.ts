/** Fetches XYZ tiles for the screen, which may itself reach nothing but its host. */
import { lookup } from 'node:dns/promises';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import type { MapAnswer } from '../../../shared/bridge/bridge.ts';
import type { Clock } from '../../../shared/time.ts';
import { failure, refusal } from './answers.ts';
import { Lanes, NoAnswer, PATIENCE } from './lanes.ts';
import { type Tile, tileAddress } from './tile-address.ts';

/** Several times the largest 512-pixel aerial tile. */
export const MAX_TILE_BYTES = 4 * 1024 * 1024;
/** As many as a browser opens to one server. */
const MAX_CONNECTIONS = 6;
const MAX_REDIRECTS = 3;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
/** Not SVG, which can hold a script. */
const IMAGE_TYPE = /^image\/(png|jpe?g|webp|avif|gif)\b/i;

/** A name server that has died holds a thread for each look-up, as a dead share does. */
function lookupInTurn(lanes: Lanes): LookupFunction {
  return (name, options, done) => {
    lanes
      .run(name, () => lookup(name, options))
      .then(
        (found) => (Array.isArray(found) ? done(null, found) : done(null, found.address, found.family)),
        (error: Error) => done(error, []),
      );
  };
}

async function readImage(response: IncomingMessage): Promise<MapAnswer> {
  const { statusCode, headers } = response;
  if (statusCode === 404 || statusCode === 204) return refusal(404, 'the server has no such tile');
  if (statusCode !== 200) throw new Error(`HTTP ${statusCode}`);
  const [type] = IMAGE_TYPE.exec(headers['content-type'] ?? '') ?? [];
  if (!type) throw new Error(`not an image: ${headers['content-type']?.slice(0, 60) ?? 'no Content-Type'}`);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > MAX_TILE_BYTES) throw new Error(`a tile is over ${MAX_TILE_BYTES / 2 ** 20} MiB`);
    chunks.push(chunk);
  }
  return { status: 200, headers: { 'Content-Type': type }, body: new Uint8Array(Buffer.concat(chunks)) };
}

export class TileServer {
  /** Names the server without the password or key that its address may hold. */
  readonly origin: string;
  readonly #template: string;
  readonly #clock: Clock;
  readonly #protocol: typeof http | typeof https;
  readonly #agent: http.Agent;
  readonly #fetches = new Set<AbortController>();

  constructor(template: string, clock: Clock) {
    this.origin = new URL(template).origin;
    this.#template = template;
    this.#clock = clock;
    this.#protocol = this.origin.startsWith('https:') ? https : http;
    this.#agent = new this.#protocol.Agent({
      keepAlive: true,
      maxSockets: MAX_CONNECTIONS,
      lookup: lookupInTurn(new Lanes(1, clock)),
    });
  }

  async serve(tile: Tile): Promise<MapAnswer> {
    const fetching = new AbortController();
    const cancelDeadline = this.#clock.after(PATIENCE, () => fetching.abort(new NoAnswer()));
    this.#fetches.add(fetching);
    try {
      return await this.#fetch(new URL(tileAddress(this.#template, tile)), fetching.signal, MAX_REDIRECTS);
    } catch (error) {
      return failure(502, fetching.signal.reason ?? error);
    } finally {
      cancelDeadline();
      this.#fetches.delete(fetching);
    }
  }

  close(): void {
    for (const fetching of this.#fetches) fetching.abort(new Error('the station is stopping'));
    this.#agent.destroy();
  }

  async #fetch(url: URL, signal: AbortSignal, redirectsLeft: number): Promise<MapAnswer> {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const headers = { 'User-Agent': 'ALI-Console', Accept: 'image/*' };
      this.#protocol.get(url, { agent: this.#agent, signal, headers }, resolve).on('error', reject);
    });
    const { statusCode = 0, headers } = response;
    if (!REDIRECTS.has(statusCode) || !headers.location) {
      return readImage(response).finally(() => response.destroy());
    }
    response.destroy();
    // The tiles asked for tell where callers are, so only the configured server may learn them.
    const next = new URL(headers.location, url);
    if (next.origin !== this.origin) throw new Error(`redirected to another server, ${next.origin}`);
    if (redirectsLeft === 0) throw new Error('too many redirects');
    return this.#fetch(next, signal, redirectsLeft - 1);
  }
}
