import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A loopback server that lasts until the end of the test, and keeps what it was asked. With `tls` it speaks HTTPS. */
export async function webServer(answer, tls) {
  const asked = [];
  const handle = async (request, response) => {
    const { method, url, headers, socket } = request;
    const client = socket.getPeerCertificate?.().subject?.CN;
    const each = { method, url, headers, client, body: await text(request) };
    asked.push(each);
    answer(response, each);
  };
  const server = (tls ? createSecureServer(tls, handle) : createServer(handle)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(close);
  return { url: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`, asked, close };
}
