import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { exchange, publicAddress } from '../../../../electron/station/net/http-client.ts';
import { loadTls } from '../../../../electron/station/net/tls-files.ts';
import { HAS_OPENSSL, makeCertificates, PASSPHRASE } from '../../../support/certificates.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';
import { webServer } from '../../../support/web-server.ts';

function post(url, more = {}, clock = new ManualClock()) {
  const request = { method: 'POST', headers: {}, body: 'é', timeoutMs: 5000, maxBytes: 100 };
  return exchange({ ...request, url: new URL(url), ...more }, clock);
}

const hello = (response) => response.end('hello');
const redirectTo = (location) => (response) => response.writeHead(307, { location }).end();

describe('an HTTP exchange', () => {
  it('gives the answer whatever its status, and leaves no timer', async () => {
    const { url, asked } = await webServer((response) => response.writeHead(500).end('sorry'));
    const clock = new ManualClock();
    const { status, body } = await post(url.replace('//', '//user:secret@'), {}, clock);
    expect([status, String(body), clock.pending]).toEqual([500, 'sorry', 0]);
    expect(asked).toMatchObject([{ body: 'é', headers: { authorization: `Basic ${btoa('user:secret')}` } }]);
  });

  it.each([
    ['never starts', () => undefined],
    ['never ends', (response) => response.write('a')],
    ['has no length and never ends', (response) => response.socket.write('HTTP/1.0 200 OK\r\n\r\na')],
  ])('times out on an answer that %s', async (_, answer) => {
    const { url, asked } = await webServer(answer);
    const clock = new ManualClock();
    const outcome = post(url, {}, clock);
    await expect.poll(() => asked).toHaveLength(1);
    clock.advance(5000);
    expect(await outcome).toEqual({ kind: 'failed', cause: 'timeout', detail: '5 s' });
  });

  it.each([
    ['too-large', (response) => response.writeHead(200, { 'content-length': 101 }).write('a')],
    ['too-large', (response) => response.write('a'.repeat(101))],
    ['broken', ({ socket }) => socket.end('HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\ncut')],
    ['broken', ({ socket }) => socket.end('not HTTP')],
    ['broken', ({ socket }) => socket.write('HTTP/1.1 101 OK\r\nConnection: Upgrade\r\nUpgrade: x\r\n\r\n')],
  ])('calls a bad answer %s (%#)', async (cause, answer) => {
    expect(await post((await webServer(answer)).url)).toMatchObject({ cause });
  });

  it('tells a server that has stopped from a caller that has', async () => {
    const { url, close } = await webServer(hello);
    expect(await post(url, { signal: AbortSignal.abort() })).toMatchObject({ cause: 'cancelled' });
    await close();
    expect(await post(url)).toEqual({ kind: 'failed', cause: 'unreachable', detail: 'ECONNREFUSED' });
  });

  it('follows only the redirects that the caller allows, and takes no credentials along', async () => {
    const next = await webServer(hello);
    const { url } = await webServer(redirectTo(`${next.url}/secret`));
    for (const mayFollow of [undefined, () => false])
      expect(await post(url, { mayFollow })).toMatchObject({ cause: 'redirected', detail: `to ${next.url}` });
    expect(next.asked).toEqual([]);
    await post(url, { mayFollow: () => true, headers: { Authorization: 'Bearer secret' } });
    expect(next.asked).toMatchObject([{ method: 'POST', body: 'é' }]);
    expect(next.asked[0].headers.authorization).toBeUndefined();
  });

  it('gives up on a loop of redirects', async () => {
    const { url, asked } = await webServer(redirectTo('/'));
    expect(await post(url, { mayFollow: () => true })).toMatchObject({ cause: 'redirected' });
    expect(asked).toHaveLength(6);
  });

  it('names an address without its secrets', () => {
    expect(publicAddress(new URL('https://a:b@ali.example/aqs?key=c'))).toBe('https://ali.example/aqs');
  });
});

describe.runIf(HAS_OPENSSL)('an HTTPS exchange', () => {
  it("trusts the site's authority and offers its certificate, however the files were saved", async () => {
    const { path, read, server } = makeCertificates(scratchFolder());
    const { url, asked } = await webServer(hello, server);
    const saved = (name) => `\ufeff${read(name)}`.replaceAll('\n', '\r\n');
    writeFileSync(path('ca.txt'), saved('ca.pem'), 'utf16le');
    writeFileSync(path('ca.cer'), String(read('ca.pem')).replace(/-----.*-----/g, ''), 'base64');
    writeFileSync(path('both.pem'), saved('client.key') + read('client.pem'));
    for (const files of [
      { ca: path('ca.pem'), cert: path('client.pem'), key: path('client.key') },
      { ca: path('ca.txt'), cert: path('both.pem') },
      { ca: path('ca.cer'), cert: path('client.pfx'), passphrase: PASSPHRASE },
    ])
      expect(await post(url, { tls: (await loadTls(files)).tls })).toMatchObject({ status: 200 });
    expect(asked.map(({ client }) => client)).toEqual(['client', 'client', 'client']);
  });

  it('sends nothing to a server that it cannot trust, and never leaves HTTPS', async () => {
    const { path, server } = makeCertificates(scratchFolder());
    const plain = await webServer(hello);
    const { url, asked } = await webServer(redirectTo(plain.url), server);
    const { tls } = await loadTls({ ca: path('ca.pem'), cert: path('client.pem'), key: path('client.key') });
    expect(await post(url)).toMatchObject({ cause: 'tls' });
    expect(await post(plain.url.replace('http', 'https'), { tls })).toMatchObject({ cause: 'tls' });
    expect(asked).toEqual([]);
    expect(await post(url, { tls, mayFollow: () => true })).toMatchObject({ cause: 'redirected' });
    expect(plain.asked).toEqual([]);
  });

  it('names the file that cannot be used, and why', async () => {
    const { path } = makeCertificates(scratchFolder());
    for (const [files, file, cause] of [
      [{ ca: path('none.pem') }, 'none.pem', 'no such file'],
      [{ ca: path('ca.key') }, 'ca.key', 'no certificate'],
      [{ cert: path('client.pem') }, 'client.pem', 'no private key'],
      [{ cert: path('client.pem'), key: path('ca.key') }, 'ca.key', "not the certificate's key"],
      [{ cert: path('client.pfx'), passphrase: 'wrong' }, 'client.pfx', 'passphrase'],
      [{ key: path('client.key') }, 'client.key', 'needs a "cert"'],
    ])
      expect(await loadTls(files)).toMatchObject({ file: path(file), cause: expect.stringContaining(cause) });
  });
});
