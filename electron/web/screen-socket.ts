/** The bridge over one WebSocket. The page sends `{id, command}`, and gets `{id, reply}` or `{event}`. */
import type { RawData, WebSocket } from 'ws';
import { z } from 'zod';
import type { Backend } from '../../shared/bridge/bridge.ts';
import { refuse } from '../../shared/bridge/commands.ts';
import { reportDefect } from '../station/report-defect.ts';

/** Several times the largest command, a look-up whose reason is all escapes. */
export const MAX_FRAME_BYTES = 64 * 1024;
/** A screen this far behind has stopped reading. Once dropped, it reconnects and gets a snapshot. */
export const MAX_UNSENT_BYTES = 16 * 1024 * 1024;
/** Far more than a person and the log's catching up ever have waiting. */
export const MAX_OPEN_REQUESTS = 256;
/** RFC 6455 section 7.4.1. */
const POLICY_VIOLATION = 1008;

const frameSchema = z.object({ id: z.union([z.number(), z.string()]), command: z.unknown().optional() });

function readFrame(data: RawData): z.infer<typeof frameSchema> | undefined {
  try {
    return frameSchema.parse(JSON.parse(data.toString()));
  } catch {
    return undefined;
  }
}

export function serveScreen(socket: WebSocket, backend: Backend): void {
  let openRequests = 0;

  function send(frame: object): void {
    if (socket.readyState !== socket.OPEN) return;
    if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
    else socket.send(JSON.stringify(frame));
  }

  async function receive(data: RawData): Promise<void> {
    if (socket.readyState !== socket.OPEN) return;
    const frame = readFrame(data);
    if (frame === undefined) return socket.close(POLICY_VIOLATION, 'A frame is JSON: {id, command}');
    if (openRequests >= MAX_OPEN_REQUESTS) return send({ id: frame.id, reply: refuse('unavailable') });
    openRequests += 1;
    const reply = await backend.request(frame.command, socket).catch((error: unknown) => {
      reportDefect('answering a screen', error);
      return refuse('unavailable');
    });
    openRequests -= 1;
    send({ id: frame.id, reply });
  }

  // ws has already begun to close the socket, with the code that tells the page why.
  socket.on('error', () => undefined);
  socket.on('message', receive);
  socket.on(
    'close',
    backend.subscribe((event) => send({ event }), socket),
  );
}
