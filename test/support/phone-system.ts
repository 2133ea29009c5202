import { once } from 'node:events';
import { createServer } from 'node:net';

export const TOKEN = 'model-written-token-0123456789';

/** Lines 21 and 22 of the sample messages' switch, written without the zeros that the ALI pads them with. */
export const LINES = [21, 22].map((value) => ({
  clli: 2,
  psapId: 12,
  callTakerPosition: value,
  line: `L${value}`,
}));

/** A phone system, and the `telephony` setting of a station that it can call. */
export async function phoneSystem() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  async function send(method, path, body, authorization = `Bearer ${TOKEN}`) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      headers: { authorization, connection: 'close' },
      body: body?.constructor === Object ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    return { status: response.status, body: text && JSON.parse(text) };
  }
  return {
    telephony: { host: '127.0.0.1', port, token: TOKEN },
    send,
    announce: (call) => send('POST', '/calls', { id: 'c1', position: 17, ...call }),
    move: (position, id = 'c1') => send('PATCH', `/calls/${encodeURIComponent(id)}`, { position }),
    end: (id = 'c1') => send('DELETE', `/calls/${encodeURIComponent(id)}`),
  };
}
