/** The console for a browser on this machine: the screen's files and map data, and the bridge over a WebSocket. */
import { once } from 'node:events';
import {
  createServer,
  type IncomingMessage,
  type Server,
  type ServerResponse,
  STATUS_CODES,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { WebSocketServer } from 'ws';
import type { Backend } from '../../shared/bridge/bridge.ts';
import { causeOf, PlainError } from '../station/plain-error.ts';
import { Access } from './access.ts';
import { MAX_FRAME_BYTES, serveScreen } from './screen-socket.ts';
import { answerScreen, isStreamed, plainAnswer, RENDERER_DIR } from './static-files.ts';

/** A browser opens about six. Without a limit, a program with no token could use up the journal's file handles. */
export const MAX_WEB_CONNECTIONS = 256;

export interface WebHostOptions {
  readonly backend: Backend;
  /** 0 picks a free one. */
  readonly port: number;
  readonly rendererDir?: string;
}

export interface WebHost {
  /** Holds the token: whoever has it can use the console. */
  readonly url: string;
  /** Leaves the backend running. */
  close(): Promise<void>;
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw new PlainError(
      `Cannot serve the console on port ${port}: ${causeOf(error)}. Give --http-port another port, or 0 for any free one.`,
    );
  }
  return (server.address() as AddressInfo).port;
}

function refuseUpgrade(socket: Duplex, status: number): void {
  socket.on('error', () => socket.destroy());
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () =>
    socket.destroy(),
  );
}

export async function startWebHost(options: WebHostOptions): Promise<WebHost> {
  const { backend, port, rendererDir = RENDERER_DIR } = options;
  const server = createServer();
  server.maxConnections = MAX_WEB_CONNECTIONS;
  const screens = new WebSocketServer({ noServer: true, maxPayload: MAX_FRAME_BYTES });
  const access = new Access(await listen(server, port));

  server.on('request', async (request: IncomingMessage, response: ServerResponse) => {
    const admission = access.admit(request);
    if (admission.type === 'admitted' && admission.pathname === '/') {
      response.setHeader('Set-Cookie', access.cookie);
    }
    const {
      method = '',
      headers: { range },
    } = request;
    const { status, headers, body } =
      admission.type === 'admitted'
        ? await answerScreen({ method, pathname: admission.pathname, range }, rendererDir, backend)
        : plainAnswer(admission.status, admission.reason);
    response.writeHead(status, headers);
    // A failure at either end breaks the connection, so that the page cannot take a part for the whole.
    if (isStreamed(body)) await pipeline(body, response).catch(() => response.destroy());
    else response.end(body);
  });

  server.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    const admission = access.admit(request);
    if (admission.type === 'refused') refuseUpgrade(socket, admission.status);
    else if (admission.pathname !== '/bridge') refuseUpgrade(socket, 404);
    else screens.handleUpgrade(request, socket, head, (screen) => serveScreen(screen, backend));
  });

  // A connection that could not be accepted must not take the links down with it.
  server.on('error', (error: Error) => console.error(`A screen could not connect: ${causeOf(error)}.`));

  return {
    url: access.url,
    async close(): Promise<void> {
      const closed = [server, screens].map((each) => new Promise((resolve) => each.close(resolve)));
      server.closeAllConnections();
      for (const screen of screens.clients) screen.terminate();
      await Promise.all(closed);
    },
  };
}
