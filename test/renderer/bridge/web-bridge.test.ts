import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { createWebBridge } from '../../../renderer/bridge/web-bridge.ts';

const UNAVAILABLE = { ok: false, refusal: 'unavailable' };

/** A host that greets each connection, echoes `open`, and drops the connection on anything else. */
async function connected() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  server.on('connection', (socket) => {
    socket.send(JSON.stringify({ event: { type: 'snapshot' } }));
    socket.on('message', (data) => {
      const { id, command } = JSON.parse(data);
      if (command.type === 'open')
        socket.send(JSON.stringify({ id, reply: { ok: true, value: command.call } }));
      else socket.terminate();
    });
  });
  const bridge = createWebBridge(`ws://127.0.0.1:${server.address().port}`);
  const events = [];
  const unsubscribe = bridge.subscribe((event) => events.push(event));
  onTestFinished(() => {
    unsubscribe();
    server.close();
  });
  await expect.poll(() => events.length).toBe(1);
  return { bridge, events };
}

test('each command gets its own reply', async () => {
  const { bridge } = await connected();
  const replies = await Promise.all(['a', 'b'].map((call) => bridge.request({ type: 'open', call })));
  expect(replies.map(({ value }) => value)).toEqual(['a', 'b']);
});

test('a dropped connection refuses commands, then comes back by itself with a snapshot', async () => {
  const { bridge, events } = await connected();
  expect(await bridge.request({ type: 'rebid', call: 'a' })).toEqual(UNAVAILABLE);
  expect(await bridge.request({ type: 'open', call: 'a' })).toEqual(UNAVAILABLE);
  await expect.poll(() => events.length).toBe(2);
  expect(await bridge.request({ type: 'open', call: 'b' })).toEqual({ ok: true, value: 'b' });
});
