import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { PATIENCE } from '../../../../electron/station/map/lanes.ts';
import { openMapLibrary } from '../../../../electron/station/map/map-library.ts';
import { MAX_TILE_BYTES } from '../../../../electron/station/map/tile-server.ts';
import { mapSchema } from '../../../../electron/station/settings/map-schema.ts';
import { ManualClock } from '../../../support/manual-clock.ts';

const PNG = { 'Content-Type': 'image/png' };
const image = (response) => response.writeHead(200, PNG).end('pixels');

async function serve(answer) {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request);
    answer(response, request.url);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { server, asked, port: server.address().port };
}

async function relay(answer, template = 'http://127.0.0.1:PORT/{z}/{x}/{y}.png') {
  const served = await serve(answer);
  const clock = new ManualClock();
  const basemap = template.replace('PORT', served.port);
  const library = openMapLibrary(mapSchema.parse({ basemap, maxZoom: 12 }), clock);
  onTestFinished(() => library.close());
  const tile = (path = '3/2/1') => library.read({ method: 'GET', pathname: `/map/tiles/${path}` });
  return { ...served, clock, library, tile };
}

test("a tile is relayed, and the screen never learns the server's password or key", async () => {
  const { tile, asked, library, port, clock } = await relay(
    image,
    'http://me:pw@localhost:PORT/{Z}/{x}/{-y}?key=k',
  );
  expect(await tile()).toEqual({ status: 200, headers: PNG, body: new TextEncoder().encode('pixels') });
  expect(asked).toMatchObject([
    { url: '/3/2/6?key=k', headers: { authorization: `Basic ${btoa('me:pw')}` } },
  ]);
  expect(library.sources.basemap).toEqual({
    kind: 'xyz',
    name: `http://localhost:${port}`,
    url: '/map/tiles/{z}/{x}/{y}',
    maxZoom: 12,
  });
  expect(clock.pending).toBe(0);
});

test('only tiles of the world, down to maxZoom, are asked for', async () => {
  const { tile, asked } = await relay(image);
  for (const path of [
    '13/0/0',
    '3/8/0',
    '3/0/8',
    '3/-1/0',
    '3/1.5/0',
    '3/1e0/0',
    '3/0',
    '3/0/0/x',
    'a/b/c',
  ]) {
    expect((await tile(path)).status, path).toBe(404);
  }
  expect(asked).toEqual([]);
});

test.each([
  [404, {}, 404, 'the server has no such tile'],
  [401, PNG, 502, 'HTTP 401'],
  [200, { 'Content-Type': 'text/html' }, 502, 'not an image: text/html'],
  [200, { 'Content-Type': 'image/svg+xml' }, 502, 'not an image: image/svg+xml'],
  [302, { Location: '/again' }, 502, 'too many redirects'],
])('an answer of %i %j becomes %i, %s', async (given, headers, status, body) => {
  const { tile } = await relay((response) => response.writeHead(given, headers).end());
  expect(await tile()).toMatchObject({ status, body });
});

test('a redirect is followed on the same server, and never to another', async () => {
  const other = await serve(image);
  const moves = { '/3/2/1.png': '/moved', '/0/0/0.png': `http://127.0.0.1:${other.port}/` };
  const { tile } = await relay((response, url) =>
    moves[url] ? response.writeHead(301, { Location: moves[url] }).end() : image(response),
  );
  expect((await tile()).status).toBe(200);
  expect(await tile('0/0/0')).toMatchObject({ status: 502, body: expect.stringContaining('another server') });
  expect(other.asked).toEqual([]);
});

test('a tile past the limit is refused before it ends', async () => {
  const { tile } = await relay((response) =>
    response.writeHead(200, PNG).write(Buffer.alloc(MAX_TILE_BYTES + 1)),
  );
  expect(await tile()).toMatchObject({ status: 502, body: 'a tile is over 4 MiB' });
});

test('a server that stalls is given up on, for tiles that are still waiting their turn too', async () => {
  const { tile, asked, clock } = await relay((response) => response.writeHead(200, PNG).write('pix'));
  const tiles = Array.from({ length: 10 }, () => tile());
  await expect.poll(() => asked.length).toBe(6);
  clock.advance(PATIENCE);
  expect(await Promise.all(tiles)).toMatchObject(Array(10).fill({ status: 504, body: 'no answer in 20 s' }));
});

test('a server that has gone down is reported with the cause', async () => {
  const { tile, server } = await relay(image, 'http://localhost:PORT/{z}/{x}/{y}');
  await once(server.close(), 'close');
  expect(await tile()).toMatchObject({ status: 502, body: expect.stringContaining('ECONNREFUSED') });
});

test('closing ends the fetches under way', async () => {
  const { tile, server, library, clock } = await relay(() => undefined);
  const waiting = tile();
  await once(server, 'request');
  library.close();
  expect(await waiting).toMatchObject({ status: 502, body: 'the station is stopping' });
  expect(clock.pending).toBe(0);
});
