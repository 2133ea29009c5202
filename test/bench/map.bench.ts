/** A city of 500,000 address points and 100,000 road segments: first the atlas alone, then the whole console. */
import assert from 'node:assert/strict';
import { createReadStream, readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { Atlas, layerBuilder } from '../../shared/gis/atlas/atlas.ts';
import { Ground } from '../../shared/gis/atlas/ground.ts';
import { readLayer } from '../../shared/gis/read/read-layer.ts';
import { TestAli } from '../support/ali.ts';
import { launchBrowser } from '../support/browser.ts';
import { fix, phase1, wireline } from '../support/messages.ts';
import { ADDRESSES, address, BLOCKS, position, SEGMENTS, writeCity } from './city.ts';
import { newPage, showing, timeFrames } from './page.ts';
import { ms, percentile, report, timed } from './report.ts';
import { benchFolder, peakMemory, serve } from './serve.ts';

const RADII = [8, 30, 100, 300, 1000, 5000];

function circleAt(x, y, radius) {
  const [longitude, latitude] = position(x, y);
  return { kind: 'circle', centre: { longitude, latitude }, radius };
}

async function readLayers(files) {
  const layers = [];
  for (const { kind, path } of files) {
    const builder = layerBuilder(kind);
    const { count, problems } = await readLayer({ kind, name: path }, createReadStream(path), builder.add);
    assert.deepEqual(problems, []);
    assert.equal(count, { roads: SEGMENTS, addresses: ADDRESSES }[kind] ?? count);
    layers.push(builder.finish());
  }
  return layers;
}

function measureAtlas(atlas, { index: tree }) {
  // Steps of two irrationals cover the city, and 2 km around it, evenly and alike on every run.
  const spread = (index, step) => ((index * step) % 1) * (BLOCKS + 34) - 17;
  const shapes = Array.from({ length: 3000 }, (_, index) =>
    circleAt(spread(index, 0.754878), spread(index, 0.56984), RADII[index % RADII.length]),
  );
  const words = shapes.map((shape) => timed(() => assert.ok(atlas.surroundings(shape).road)));
  const searches = shapes.map(({ centre }) => timed(() => tree.within(new Ground(centre).box(100))));
  for (const percent of [50, 99]) {
    const yardstick = ms(10, percentile(searches, percent), 'one R-tree search of a block');
    report(`Words for a fix, 8 m to 5,000 m, p${percent}`, percentile(words, percent), yardstick);
  }

  const placings = Array.from({ length: 500 }, (_, index) => {
    const { Add_Number, St_Name, St_PosTyp, Inc_Muni } = address(index * 997).properties;
    const civic = {
      houseNumber: `${Add_Number}`,
      streetName: St_Name,
      streetSuffix: St_PosTyp,
      msagCommunity: Inc_Muni,
    };
    return timed(() => assert.equal(atlas.place(civic).kind, 'address-point'));
  });
  report('Placing a civic address, p99', percentile(placings, 99), ms(20));
}

/** Another position's calls, ten a second until `signal`. Each is journalled before it is acknowledged. */
async function timeAcknowledgements(ali, signal) {
  const times = [];
  while (!signal.aborted) {
    const call = wireline({ position: '18' });
    const start = performance.now();
    await ali.push(call);
    times.push(performance.now() - start);
    await ali.hangUp(call);
    await pause(100);
  }
  return times;
}

/** Two screens out, and back. */
async function dragMap(page) {
  const { x, y, width, height } = await page.locator('.leaflet-container').boundingBox();
  for (const from of [0.15, 0.15, 0.15, 0.85, 0.85, 0.85]) {
    await page.mouse.move(x + width * from, y + height * 0.4);
    await page.mouse.down();
    await page.mouse.move(x + width * (1 - from), y + height * 0.6, { steps: 40 });
    await page.mouse.up();
  }
}

/** The page's process holds its worker too. */
async function memoryOf(station, browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  return peakMemory([
    station.pid,
    ...processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id),
  ]);
}

async function measureConsole(folder, layers, shape, { road, addresses }) {
  await using station = await serve(folder, { map: { layers } });
  await using browser = await launchBrowser();
  const page = await newPage(browser);
  const shown = (text) => showing(page, text);
  const ali = await TestAli.open(station.port);
  const { latitude, longitude } = shape.centre;
  const callAt = (uncertainty, number) => fix(phase1({ number }), { latitude, longitude, uncertainty });
  await ali.push(callAt(shape.radius, '9025550163'));
  const idle = await timeAcknowledgements(ali, AbortSignal.timeout(3000));
  const blankFrames = await timeFrames(page, () => pause(1000));
  const blankMemory = await memoryOf(station, browser);
  const parsing = timed(() =>
    layers.map(({ path }) => JSON.parse(readFileSync(path, 'utf8')).features.length),
  );

  const loading = new AbortController();
  const start = performance.now();
  const acknowledgements = timeAcknowledgements(ali, loading.signal);
  await page.goto(station.url);
  await page.locator('.uncertainty-current').waitFor({ state: 'attached' });
  report('Opening the page, to the caller’s circle', performance.now() - start, ms(3000));
  await Promise.all([shown(road.name), shown(addresses.nearest[0].label)]);
  report(
    'Opening the page, to words from the map',
    performance.now() - start,
    ms(30_000, parsing, 'JSON.parse of the files'),
  );
  loading.abort();
  // The ALI allows 2 s (BID-0013 section 7.4.2).
  for (const [name, percent, target] of [
    ['median', 50, 25],
    ['slowest', 100, 250],
  ]) {
    const yardstick = ms(target, percentile(idle, percent), 'with nothing loading');
    report(`Acknowledgement while loading, ${name}`, percentile(await acknowledgements, percent), yardstick);
  }

  for (const [radius, digits] of [
    [100, '0164'],
    [1000, '0165'],
    [5000, '0166'],
  ]) {
    await ali.push(callAt(radius, `902555${digits}`));
    await shown(digits);
    const frames = await timeFrames(page, dragMap);
    report(
      `Frame while panning at a ${radius} m circle, p95`,
      percentile(frames, 95),
      ms(34, percentile(blankFrames, 95), 'a blank page'),
    );
  }

  const floor = { value: blankMemory, of: 'with a blank page' };
  report('Peak memory, station and page', await memoryOf(station, browser), {
    unit: 'MB',
    floor,
    target: 1000,
  });
  await ali.close();
}

using folder = benchFolder();
const layers = await writeCity(folder.path);
const packed = await readLayers(layers);
const atlas = new Atlas(packed);
measureAtlas(
  atlas,
  packed.find(({ kind }) => kind === 'addresses'),
);
const downtown = circleAt(100.4, 100.3, 100);
await measureConsole(folder.path, layers, downtown, atlas.surroundings(downtown));
