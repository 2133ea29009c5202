import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { appendFileSync, closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { PIECE_BYTES } from '../../../../electron/station/map/map-file.ts';
import { startWebHost } from '../../../../electron/web/web-host.ts';
import { fix } from '../../../support/messages.ts';
import { scratchFolder, startWorkstation } from '../../../support/workstation.ts';

const CONTENT = randomBytes(2 * PIECE_BYTES + 100);
const SIZE = CONTENT.length;

describe('a map file', () => {
  let file: string;
  let desk: Awaited<ReturnType<typeof startWorkstation>>;
  let get: (path: string, init?: RequestInit) => Promise<Response>;
  let origin: string;

  beforeEach(async () => {
    const folder = scratchFolder();
    file = join(folder, 'roads.zip');
    writeFileSync(file, CONTENT);
    const layers = [file, join(folder, 'absent.zip'), folder].map((path) => ({ kind: 'roads', path }));
    desk = await startWorkstation({ map: { layers, basemap: file, attribution: 'The county' } });
    const host = await startWebHost({ backend: desk.station, port: 0 });
    onTestFinished(() => host.close());
    const url = new URL(host.url);
    origin = url.origin;
    get = (path, init) => fetch(origin + path + url.search, init);
  });

  it('is offered by number, and served whole to the console alone', async () => {
    const { layers, basemap, attribution } = desk.view().map;
    expect([layers[0], basemap, attribution]).toEqual([
      { kind: 'roads', name: file, url: '/map/layers/0' },
      { kind: 'pmtiles', name: file, url: '/map/basemap' },
      'The county',
    ]);
    const response = await get(layers[0].url);
    expect(response.headers.get('x-content-type-options')).toBe('nosniff');
    expect(CONTENT.equals(await response.bytes())).toBe(true);
    expect((await fetch(origin + layers[0].url)).status).toBe(403);
  });

  it.each([
    ['bytes=0-126', 0, 127],
    [`bytes=7-${PIECE_BYTES + 9}`, 7, PIECE_BYTES + 10],
    [`bytes=${SIZE - 5}-`, SIZE - 5, SIZE],
    ['bytes=-10', SIZE - 10, SIZE],
    ['bytes=5-99999999999999999999', 5, SIZE],
  ])('answers the range %s', async (range, start, end) => {
    const response = await get('/map/basemap', { headers: { range } });
    expect(response.status).toBe(206);
    expect(response.headers.get('content-range')).toBe(`bytes ${start}-${end - 1}/${SIZE}`);
    expect(CONTENT.subarray(start, end).equals(await response.bytes())).toBe(true);
  });

  it('refuses a range past its end, and ignores one that is not a single span of bytes', async () => {
    const answers = [];
    for (const range of [`bytes=${SIZE}-`, 'bytes=-0', 'bytes=9-2', 'bytes=0-1,5-6', 'lines=1-2']) {
      const response = await get('/map/basemap', { headers: { range } });
      await response.body.cancel();
      answers.push([response.status, response.headers.get('content-range')]);
    }
    expect(answers).toEqual([...Array(2).fill([416, `bytes */${SIZE}`]), ...Array(3).fill([200, null])]);
  });

  it('gives its size for HEAD, and cannot be written', async () => {
    const { headers } = await get('/map/basemap', { method: 'HEAD' });
    expect([headers.get('content-length'), headers.get('accept-ranges')]).toEqual([String(SIZE), 'bytes']);
    expect((await get('/map/basemap', { method: 'PUT' })).status).toBe(405);
  });

  it.each([
    ['/map/layers/1', 404, 'no such file or folder'],
    ['/map/layers/2', 500, 'it is a folder, not a file'],
    ['/map/layers/3', 404, 'not in the map settings'],
    ['/map/roads.zip', 404, 'not in the map settings'],
    ['/map/tiles/0/0/0', 404, 'not in the map settings'],
  ])('at %s is answered with %i and the cause', async (path, status, cause) => {
    const response = await get(path);
    expect([response.status, await response.text()]).toEqual([status, cause]);
  });

  it('fails, rather than end early or mix two exports, when it changes while being read', async () => {
    const { body } = await desk.station.readMap({ method: 'GET', pathname: '/map/layers/0' });
    await body.next();
    appendFileSync(file, 'more');
    await expect(body.next()).rejects.toThrow('the file changed');
  });
});

// Opening a named pipe that has no writer holds a thread, as a dead share does.
it.skipIf(process.platform === 'win32')('a call is journalled while every map file hangs', async () => {
  const root = scratchFolder();
  const pipes = Array.from({ length: 8 }, (_, share) => {
    mkdirSync(join(root, String(share)));
    return join(root, String(share), 'roads.zip');
  });
  execFileSync('mkfifo', pipes);
  const desk = await startWorkstation({ map: { layers: pipes.map((path) => ({ kind: 'roads', path })) } });
  const reads = desk
    .view()
    .map.layers.map(({ url }) => desk.station.readMap({ method: 'GET', pathname: url }));
  onTestFinished(async () => {
    const writers = pipes.map((pipe) => openSync(pipe, 'r+'));
    await Promise.all(reads);
    for (const writer of writers) closeSync(writer);
  });
  await (await desk.dial()).push(fix());
  expect(await desk.locations()).toMatchObject([{ kind: 'fix' }]);
});
