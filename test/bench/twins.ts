/** The built station twice over, one joined to the centre and one alone, and ways to time them turn about. */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { TestAli } from '../support/ali.ts';
import { serve } from './serve.ts';
import { callMessages, sendAtOnce } from './traffic.ts';

/** Both start on a copy of the folder `from`, if there is one. */
export async function serveTwins(folder, psap, from) {
  await using stack = new AsyncDisposableStack();
  async function serveTwin(name, settings) {
    const path = join(folder, name);
    mkdirSync(path, { recursive: true });
    if (from) cpSync(from, path, { recursive: true });
    const { url, port } = stack.use(await serve(path, settings));
    return { url, port, link: await TestAli.open(port) };
  }
  // The joined one comes last, so that it has sent little of a backlog by the first turn.
  const alone = await serveTwin('alone');
  const joined = await serveTwin('joined', { psap });
  return Object.assign(stack.move(), { alone, joined });
}

let calls = 1_000_000;

/** From each Response to its Ok, for as long as `goOn` says. They take turns to go first. */
export async function timeOks(twins, goOn) {
  const waits = { joined: [], alone: [] };
  for (let turn = 0; goOn(turn); turn++) {
    const messages = callMessages(calls++);
    for (const message of messages) {
      for (const name of turn % 2 ? ['joined', 'alone'] : ['alone', 'joined']) {
        const [wait] = await sendAtOnce(twins[name].link, [message]);
        if (message !== messages.at(-1)) waits[name].push(wait);
      }
    }
  }
  return waits;
}

/** A screen's socket, and the view that it is first sent. */
export async function openBridge({ url }) {
  const socket = new WebSocket(url.replace('http:', 'ws:').replace('/?', '/bridge?'));
  const [snapshot] = await once(socket, 'message');
  return { socket, view: JSON.parse(snapshot).event.view, [Symbol.dispose]: () => socket.terminate() };
}

/** From the screen's command to the Request at the ALI. `first` runs just before the command. */
export async function timeRebid(twin, number, first) {
  using bridge = await openBridge(twin);
  const { key } = bridge.view.calls.findLast(({ callbackNumber }) => callbackNumber === number);
  first?.();
  const start = performance.now();
  bridge.socket.send(JSON.stringify({ id: 1, command: { type: 'rebid', call: key } }));
  const request = await twin.link.nextRequest();
  const wait = performance.now() - start;
  assert.equal(request.text('FirstPart'), number);
  return wait;
}
