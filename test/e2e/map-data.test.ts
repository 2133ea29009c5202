import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { axeFaults, keyFaults } from '../support/accessibility.ts';
import { callTerminated, fix, phase1, wireline } from '../support/messages.ts';
import { png, rasterArchive, saved, vectorArchive } from '../support/pmtiles.ts';
import { fixAt, sampleton } from '../support/sampleton.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();

const RANGED_ROAD = JSON.stringify({
  type: 'Feature',
  properties: {
    St_Name: 'Summit',
    St_PosTyp: 'Road',
    FromAddr_R: 2,
    ToAddr_R: 100,
    Parity_R: 'E',
    MSAGComm_R: 'SAMPLETON',
  },
  geometry: {
    type: 'LineString',
    coordinates: [
      [-63.135, 46.238],
      [-63.13, 46.238],
    ],
  },
});

const names = (screen, road) => screen.page.getByRole('img', { name: road }).waitFor();
const count = (screen, selector) => expect.poll(() => screen.page.locator(selector).count());
const circleInView = (screen) => expect.poll(async () => (await screen.circle())?.inView);

/** The colours that cover much of the painting. */
function inks(screen) {
  return screen.page.evaluate(() => {
    const painting = document.querySelector('.leaflet-painted-pane canvas');
    if (!painting) return [];
    const context = new OffscreenCanvas(painting.width, painting.height).getContext('2d');
    context.drawImage(painting, 0, 0);
    const { data } = context.getImageData(Math.floor(painting.width / 2) - 150, 0, 1, painting.height);
    const pixels = Array.from({ length: painting.height }, (_, y) =>
      [...data.slice(4 * y, 4 * y + 4)].join(),
    );
    return [...Map.groupBy(pixels, String)].filter(([, same]) => same.length > 3).map(([colour]) => colour);
  });
}

async function drag(screen, pixels) {
  const { x, y, height } = await screen.page.locator('.leaflet-container').boundingBox();
  await screen.page.mouse.move(x + 20, y + height / 2);
  await screen.page.mouse.down();
  await screen.page.mouse.move(x + 20 + pixels, y + height / 2, { steps: 3 });
  await screen.page.mouse.up();
}

test('the layers show the area, place an address and a tower, and never place a namesake', async () => {
  const layers = [...sampleton().layers, { kind: 'roads', path: saved('ranges.geojson', RANGED_ROAD) }];
  const { ali, screen } = await openConsole({
    settings: { map: { layers, attribution: '<b>County</b> GIS' } },
  });
  await names(screen, 'Roads in view');
  await screen.shows('Map', 'no call on screen', 'Service area', '<b>County</b> GIS');

  await ali.push(wireline());
  await count(screen, '.mark-address').toBe(1);
  await names(screen, 'Maple Street North');
  await screen.photograph('map-address');

  await ali.push(
    wireline({
      number: '9025550143',
      houseNumber: '20',
      streetName: 'SUMMIT',
      streetSuffix: 'RD',
      postDirectional: undefined,
    }),
  );
  await screen.shows('Map', 'Address, interpolated');
  await screen.shows('Caller', 'Interpolated along the road, so approximate');
  await count(screen, '.mark-address').toBe(0);

  await ali.push(phase1());
  await screen.shows('Map', 'Cell tower (interpolated), not the caller');
  await count(screen, '.mark-tower').toBe(1);
  await count(screen, '.mark-other').toBe(2);
  await screen.photograph('map-tower');
  const frame = await screen.page.locator('.leaflet-container').boundingBox();
  await drag(screen, frame.width / 2 - 10);
  const label = await screen.page.locator('.leaflet-tooltip-bottom').boundingBox();
  expect(label.x + label.width).toBeCloseTo(frame.x + frame.width, 0);
  await screen.photograph('map-tower-at-edge');

  await ali.push(wireline({ number: '9025550144', postDirectional: 'S' }));
  await screen.shows('Map', 'no exact match');
  await count(screen, '.mark-address, .mark-interpolated, .mark-tower').toBe(0);
});

test('a pan is kept through a fix and a resize, with a hint, until Recentre or the next call', async () => {
  const { ali, screen } = await openConsole({ settings: { map: sampleton() } });
  const first = phase1();
  await ali.push(first);
  await screen.shows('Map', 'Nothing to plot');
  await names(screen, 'Roads in view');
  await drag(screen, 400);
  await ali.push(fix(first));
  await screen.shows('Map', 'The location is out of view');
  await screen.page.setViewportSize({ width: 1380, height: 800 });
  await screen.photograph('map-out-of-view');
  await circleInView(screen).not.toBe(true);
  await screen.page.keyboard.press('Alt+Z');
  await circleInView(screen).toBe(true);
  await screen.lacks('Map', 'out of view');

  await drag(screen, 400);
  await screen.shows('Map', 'out of view');
  await ali.push(fix(phase1({ number: '9025550164' }), fixAt(40, 0, 90)));
  await circleInView(screen).toBe(true);
  await count(screen, '.uncertainty-other').toBe(1);
  await ali.send(callTerminated(first));
  await count(screen, '.uncertainty-other').toBe(0);
});

test('the circle does not wait for map data, and outlives its worker', async () => {
  const { ali, screen } = await openConsole({ settings: { map: sampleton() } });
  const { promise: released, resolve: release } = Promise.withResolvers();
  await screen.page.route('**/map/layers/*', (route) => released.then(() => route.continue()));
  await screen.page.reload();
  await ali.push(fix());
  await circleInView(screen).toBe(true);
  await screen.lacks('Caller', 'Maple');
  release();
  await screen.shows('Caller', 'Maple Street North');

  await screen.page
    .workers()
    .at(-1)
    .evaluate(() => reportError(new Error('Broken for this test')));
  await screen.shows('Map', 'The map data stopped working');
  await screen.shows('Caller', '46.23456');
  await circleInView(screen).toBe(true);
  await screen.button('Reload map').click();
  await names(screen, 'Quarry Road');
  await screen.lacks('Map', 'stopped working');
});

test('each bad file is named with its cause, clear of the circle, and is read again on request', async () => {
  const roads = saved('roads.geojson', RANGED_ROAD.slice(0, -20));
  const layers = [
    { kind: 'roads', path: roads },
    { kind: 'fire', path: `${roads}.absent` },
  ];
  const basemap = saved('other.pmtiles', vectorArchive('transportation', { class: 'minor' }));
  const { ali, screen } = await openConsole({ settings: { map: { layers, basemap } } });
  await ali.push(fix(phase1(), { uncertainty: '600' }));
  await screen.shows(
    'Map',
    'roads.geojson is damaged',
    'absent was not found',
    'other.pmtiles has the wrong schema (transportation)',
  );
  await circleInView(screen).toBe(true);
  await screen.lacks('Caller', 'geojson');
  await screen.photograph('map-notices');
  expect([...(await axeFaults(screen.page)), ...(await keyFaults(screen.page))]).toEqual([]);

  writeFileSync(roads, RANGED_ROAD);
  await screen.button('Reload map').click();
  await screen.shows('Caller', 'Summit Road');
  await screen.button('Hide', screen.region('Map')).click();
  await screen.shows('Map', 'Map data problems: 2');
});

test('a vector archive alone draws streets in the theme, knows its edge, and nothing leaves the host', async () => {
  const credit =
    '<a href="https://example.invalid">&copy; Sample</a><img src="https://example.invalid/a.png">';
  const archive = vectorArchive('roads', { kind: 'minor_road', name: 'Harbour Street' }, credit);
  const { ali, screen } = await openConsole({
    settings: { map: { basemap: saved('town.pmtiles', archive) } },
  });
  const requests = [];
  screen.page.on('request', (request) => requests.push(new URL(request.url())));
  await screen.page.reload();
  await ali.push(fix(phase1(), { uncertainty: '50' }));
  await names(screen, 'Harbour Street');
  await screen.shows('Map', '© Sample');
  await screen.lacks('Caller', 'Outside');
  await expect.poll(() => inks(screen)).toContain('46,58,74,255');
  await screen.page.evaluate(() => document.documentElement.setAttribute('data-theme', 'light'));
  await expect.poll(() => inks(screen)).toContain('255,255,255,255');

  await ali.push(fix(phase1({ number: '9025550164' }), fixAt(3000, 0, 50)));
  await screen.shows('Caller', 'Outside the map’s data');
  await count(screen, '.graticule').toBe(1);
  expect(requests.map(({ pathname }) => pathname)).toContain('/map/basemap');
  expect(new Set(requests.map(({ host }) => host))).toEqual(new Set([new URL(screen.page.url()).host]));
});

test('at 4K the marker grows with the text, and the graticule’s labels stay apart', async () => {
  const { ali, screen } = await openConsole();
  await screen.page.setViewportSize({ width: 3840, height: 2160 });
  await ali.push(fix());
  await circleInView(screen).toBe(true);
  expect((await screen.page.locator('.mark-current').boundingBox()).width).toBeGreaterThan(24);
  const labels = await screen.page
    .locator('.graticule line[x1] + text')
    .evaluateAll((all) => all.map((label) => label.getBoundingClientRect().toJSON()));
  expect(labels.length).toBeGreaterThan(1);
  expect(labels.slice(1).filter(({ left }, index) => left < labels[index].right)).toEqual([]);
  await screen.photograph('map-4k');
});

test('a raster archive is drawn past its last level', async () => {
  const basemap = saved('photo.pmtiles', rasterArchive([128, 128, 128]));
  const { ali, screen } = await openConsole({ settings: { map: { basemap } } });
  await ali.push(fix(phase1(), { uncertainty: '20' }));
  await circleInView(screen).toBe(true);
  await expect.poll(() => inks(screen)).toEqual([expect.stringMatching(/^(\d+),\1,\1,255$/)]);
});

test('a tile server is drawn by way of the host, and named when it fails', async () => {
  let status = 200;
  const server = createServer((_, answer) =>
    answer.writeHead(status, { 'Content-Type': 'image/png' }).end(png([9, 9, 9])),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const { ali, screen } = await openConsole({
    settings: { map: { basemap: `${origin}/{z}/{x}/{y}.png`, maxZoom: 15 } },
  });
  await ali.push(fix());
  await count(screen, '.leaflet-tile-loaded[src^="/map/tiles/15/"]').toBeGreaterThan(0);
  status = 500;
  await ali.push(fix(phase1({ number: '9025550164' }), fixAt(9000, 0, 50)));
  await screen.shows('Map', `${origin} could not be read`);
  await circleInView(screen).toBe(true);
});
