/** `/healthz` and `/metrics`, for the addresses that the settings allow. It only reads. */
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { SECOND } from '../../../shared/time.ts';
import { allowList, plainAddress } from '../links/allow-list.ts';
import { type ListenContext, Listener } from '../net/listener.ts';
import { survive } from '../report-defect.ts';
import type { HealthSettings } from '../settings/health-schema.ts';
import { METRICS_TYPE, writeMetrics } from './metrics.ts';
import { failuresOf, type Vitals, warningsOf } from './vitals.ts';

/** Monitors are few, and must never use up the descriptors that the links and the journal need. */
const MAX_CONNECTIONS = 32;
const IDLE_LIMIT = 10 * SECOND;

export interface HealthServer {
  start(): Promise<void>;
  close(): Promise<void>;
}

type Answer = readonly [status: number, type: string, body: string];

function healthOf(vitals: Vitals): Answer {
  const reasons = failuresOf(vitals);
  const ok = reasons.length === 0;
  const body = { ok, reasons, warnings: warningsOf(vitals), release: vitals.release, centre: vitals.centre };
  return [ok ? 200 : 503, 'application/json', `${JSON.stringify(body)}\n`];
}

function answer({ method, url = '' }: IncomingMessage, vitals: () => Vitals): Answer {
  if (method !== 'GET' && method !== 'HEAD') return [405, 'text/plain', 'Use GET.\n'];
  const [path] = url.split('?');
  if (path === '/healthz') return healthOf(vitals());
  if (path === '/metrics') return [200, METRICS_TYPE, writeMetrics(vitals())];
  return [404, 'text/plain', 'Ask for /healthz or /metrics.\n'];
}

export function createHealthServer(
  { host, port, allow }: HealthSettings,
  vitals: () => Vitals,
  context: ListenContext,
): HealthServer {
  const allows = allowList(allow);
  const server = createServer((request: IncomingMessage, response: ServerResponse) =>
    survive('answering a monitor', () => {
      const [status, type, body] = answer(request, vitals);
      response
        .writeHead(status, { 'Content-Type': type, 'Cache-Control': 'no-store', Allow: 'GET, HEAD' })
        .end(body);
    }),
  );
  server.maxConnections = MAX_CONNECTIONS;
  server.timeout = IDLE_LIMIT;
  server.on('connection', (socket: Socket) => {
    if (!allows(plainAddress(socket.remoteAddress ?? ''))) socket.destroy();
  });
  const listener = new Listener(server, { name: `health ${host}:${port}`, host, port }, context);
  return {
    start: () => listener.start(),
    async close(): Promise<void> {
      await listener.close();
      server.closeAllConnections();
    },
  };
}
