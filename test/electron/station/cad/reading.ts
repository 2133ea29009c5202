import { once } from 'node:events';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';

/** CAD's end of the feed. `next` gives a line, or nothing once the station has closed the connection. */
export async function dialFeed({ port }) {
  const socket = connect(port, '127.0.0.1');
  onTestFinished(() => socket.destroy());
  const lines = createInterface({ input: socket })[Symbol.asyncIterator]();
  await once(socket, 'connect');
  async function next() {
    const { value } = await lines.next();
    return value && JSON.parse(value);
  }
  /** The lines before the next heartbeat. Lines keep their order, so this also shows what was not sent. */
  async function news(clock) {
    clock.advance(5000);
    const found = [];
    for (let line = await next(); line.type !== 'heartbeat'; line = await next()) found.push(line);
    return found;
  }
  return { socket, next, news };
}
