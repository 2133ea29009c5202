import { on, once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect as dial } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { MAX_FRAME_BYTES, MAX_OPEN_REQUESTS, MAX_UNSENT_BYTES } from '../../../electron/web/screen-socket.ts';
import { MAX_WEB_CONNECTIONS, startWebHost, type WebHost } from '../../../electron/web/web-host.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { scriptedBackend } from '../../support/scripted-backend.ts';

let backend: ReturnType<typeof scriptedBackend>;
let host: WebHost;
let port: string;
let search: string;

beforeEach(async () => {
  const folder = scratchFolder();
  const rendererDir = join(folder, 'renderer');
  mkdirSync(join(rendererDir, 'assets'), { recursive: true });
  writeFileSync(join(rendererDir, 'index.html'), 'the page');
  writeFileSync(join(rendererDir, 'assets/a.js'), 'the script');
  writeFileSync(join(folder, 'outside.json'), '{}');
  backend = scriptedBackend();
  host = await startWebHost({ backend, port: 0, rendererDir });
  ({ port, search } = new URL(host.url));
  onTestFinished(() => host.close());
});

async function get(path, headers = {}, method = 'GET') {
  const [response] = await once(
    request({ host: '127.0.0.1', port, path, headers, method }).end(),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function cookie() {
  return (await get(`/${search}`)).headers['set-cookie'][0].split(';')[0];
}

async function connect(path = `/bridge${search}`, headers = {}) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`, { headers });
  const frames = on(socket, 'message');
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  return { socket, next: async () => JSON.parse((await frames.next()).value[0]) };
}

describe('the page', () => {
  it('is served on loopback to the holder of the token, under a strict policy', async () => {
    expect(host.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
    const { body, headers } = await get(`/${search}`);
    expect(body).toBe('the page');
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(headers['content-security-policy']).not.toContain('unsafe');
    expect(headers['referrer-policy']).toBe('no-referrer');
    expect(headers['set-cookie'][0]).toMatch(new RegExp(`^ali-console-${port}=.*HttpOnly; SameSite=Strict`));
  });

  it.each(['/', '/?token=', '/?token=wrong', '/index.html', '/assets/a.js', '//', '/%'])(
    'refuses %s, and says what to open',
    async (path) => {
      expect(await get(path)).toMatchObject({ status: 403, body: expect.stringContaining('token') });
    },
  );

  it('sets a cookie that opens its assets and nothing else', async () => {
    const headers = { cookie: `other=1; ${await cookie()}` };
    expect((await get('/assets/a.js', headers)).body).toBe('the script');
    expect((await get('/', headers)).status).toBe(403);
    await expect(connect('/bridge', headers)).rejects.toThrow('403');
  });

  it.each([
    { host: 'example.test' },
    { origin: 'http://example.test' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
  ])('and the bridge refuse %o even with the token', async (headers) => {
    expect((await get(`/${search}`, headers)).status).toBe(403);
    await expect(connect(undefined, headers)).rejects.toThrow('403');
  });

  it.each([
    '/../outside.json',
    '/..%2foutside.json',
    '/%2e%2e/outside.json',
    '/..\\outside.json',
    '/a%00.js',
    '/assets',
    '/no.js',
  ])('has no file at %s', async (path) => {
    expect((await get(path + search)).status).toBe(404);
  });

  it('can only be read', async () => {
    expect((await get(`/${search}`, {}, 'POST')).status).toBe(405);
  });

  it('names a taken port and the cure', async () => {
    await expect(startWebHost({ backend, port: Number(port) })).rejects.toMatchObject({
      name: 'PlainError',
      message: expect.stringMatching(`port ${port}: another program.*--http-port`),
    });
  });
});

describe('the map data', () => {
  it('is behind the same guards as the page', async () => {
    const path = '/map/layers/0';
    const headers = { cookie: await cookie() };
    for (const refused of [
      {},
      { cookie: `ali-console-${port}=wrong` },
      { ...headers, host: 'example.test' },
      { ...headers, origin: 'http://example.test' },
    ])
      expect((await get(path, refused)).status).toBe(403);
    expect((await get('/map/../index.html', headers)).status).toBe(403);
    expect((await get(`/map/../../outside.json${search}`)).status).toBe(404);
    expect(backend.readMap).not.toHaveBeenCalled();
    expect((await get(path, headers)).body).toBe('no map');
  });
});

describe('the host', () => {
  it('answers, and reports it, when the backend throws', async () => {
    const reported = vi.spyOn(console, 'error').mockReturnValue();
    onTestFinished(() => reported.mockRestore());
    backend.readMap.mockRejectedValue(new Error('a defect'));
    backend.request.mockRejectedValue(new Error('a defect'));
    expect((await get(`/map/basemap${search}`)).status).toBe(500);
    const { socket, next } = await connect();
    await next();
    socket.send(JSON.stringify({ id: 1, command: {} }));
    expect(await next()).toEqual({ id: 1, reply: { ok: false, refusal: 'unavailable' } });
    expect(reported).toHaveBeenCalledTimes(2);
  });

  it('drops connections past its limit, and keeps the screen that it has', async () => {
    const { next } = await connect();
    await next();
    for (let open = 1; open < MAX_WEB_CONNECTIONS; open++) await once(dial(port, '127.0.0.1'), 'connect');
    await expect(get(`/${search}`)).rejects.toMatchObject({ code: 'ECONNRESET' });
    backend.emit({ type: 'pulse' });
    expect(await next()).toEqual({ event: { type: 'pulse' } });
  });
});

describe('the bridge', () => {
  it('carries the snapshot, then events, and a reply under the id of its command', async () => {
    const { socket, next } = await connect(undefined, { origin: `http://127.0.0.1:${port}` });
    expect(await next()).toEqual({ event: backend.first });
    backend.emit({ type: 'pulse' });
    expect(await next()).toEqual({ event: { type: 'pulse' } });
    socket.send(JSON.stringify({ id: 7, command: { type: 'rebid' } }));
    expect(await next()).toEqual({ id: 7, reply: { ok: true, value: { type: 'rebid' } } });
  });

  it('needs the token and its own path', async () => {
    await expect(connect('/bridge?token=wrong')).rejects.toThrow('403');
    await expect(connect(`/other${search}`)).rejects.toThrow('404');
  });

  it.each([
    ['is not JSON', '{', 1008],
    ['has no id', 'null', 1008],
    ['is too large', 'x'.repeat(MAX_FRAME_BYTES + 1), 1009],
  ])('closes and unsubscribes on a frame that %s', async (_, frame, code) => {
    const { socket } = await connect();
    socket.send(frame);
    expect((await once(socket, 'close'))[0]).toBe(code);
    await expect.poll(() => backend.listeners.size).toBe(0);
    expect(backend.request).not.toHaveBeenCalled();
  });

  it('refuses a command when too many are waiting', async () => {
    backend.request.mockReturnValue(new Promise(() => undefined));
    const { socket, next } = await connect();
    await next();
    for (let id = 0; id <= MAX_OPEN_REQUESTS; id += 1) socket.send(JSON.stringify({ id, command: {} }));
    expect(await next()).toEqual({ id: MAX_OPEN_REQUESTS, reply: { ok: false, refusal: 'unavailable' } });
  });

  it('drops a screen that never reads, and keeps one that does', async () => {
    const [stuck, reading] = [await connect(), await connect()];
    stuck.socket.pause();
    await reading.next();
    const filler = 'x'.repeat(2 ** 20);
    for (let sent = 0; backend.listeners.size === 2 && sent < 4 * MAX_UNSENT_BYTES; sent += filler.length) {
      backend.emit({ filler });
      await reading.next();
    }
    expect(backend.listeners.size).toBe(1);
    expect(reading.socket.readyState).toBe(WebSocket.OPEN);
  });

  it('lets go of the backend on closing, and leaves it running', async () => {
    await connect();
    await host.close();
    expect(backend.listeners.size).toBe(0);
    expect(backend.close).not.toHaveBeenCalled();
  });
});
