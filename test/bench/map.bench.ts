/** A city of 500,000 address points and 100,000 road segments: first the atlas alone, then the whole console. */
import assert from 'node:assert/strict';
import { createReadStream, mkdtempDisposableSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Atlas, layerBuilder } from '../../shared/gis/atlas/atlas.ts';
import { readLayer } from '../../shared/gis/read/read-layer.ts';
import { TestAli } from '../support/ali.ts';
import { launchBrowser } from '../support/browser.ts';
import { fix, phase1, wireline } from '../support/messages.ts';
import { ADDRESSES, address, BLOCKS, position, SEGMENTS, writeCity } from './city.ts';
import { percentile, report, timed } from './report.ts';
import { peakMemory, serve } from './serve.ts';

const RADII = [8, 30, 100, 300, 1000, 5000];
const PATIENCE = 180_000;

const ms = (floor, target) => ({ unit: 'ms', floor, target });

function circleAt(x, y, radius) {
  const [longitude, latitude] = position(x, y);
  return { kind: 'circle', centre: { longitude, latitude }, radius };
}

async function readAtlas(files) {
  const layers = [];
  for (const { kind, path } of files) {
    const builder = layerBuilder(kind);
    const { count, problems } = await readLayer({ kind, name: path }, createReadStream(path), builder.add);
    assert.deepEqual(problems, []);
    assert.equal(count, { roads: SEGMENTS, addresses: ADDRESSES }[kind] ?? count);
    layers.push(builder.finish());
  }
  return new Atlas(layers);
}

function measureAtlas(atlas) {
  // Steps of two irrationals cover the city, and 2 km around it, evenly and alike on every run.
  const spread = (index, step) => ((index * step) % 1) * (BLOCKS + 34) - 17;
  const words = Array.from({ length: 3000 }, (_, index) => {
    const shape = circleAt(spread(index, 0.754878), spread(index, 0.56984), RADII[index % RADII.length]);
    return timed(() => assert.ok(atlas.surroundings(shape).road));
  });
  report('Words for a fix, 8 m to 5,000 m, p50', percentile(words, 50), ms(10, 1));
  report('Words for a fix, 8 m to 5,000 m, p99', percentile(words, 99), ms(10, 5));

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
  report('Placing a civic address, p99', percentile(placings, 99), ms(20, 10));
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

/** The gaps between frames while the map is dragged out and back. */
async function timeFrames(page) {
  const { x, y, width, height } = await page.locator('.leaflet-container').boundingBox();
  const frames = await page.evaluateHandle(() => {
    const times = [];
    const note = (time) => times.push(time) && requestAnimationFrame(note);
    requestAnimationFrame(note);
    return times;
  });
  for (const [from, to] of [0.15, 0.15, 0.15, 0.85, 0.85, 0.85].map((start) => [start, 1 - start])) {
    await page.mouse.move(x + width * from, y + height * 0.4);
    await page.mouse.down();
    await page.mouse.move(x + width * to, y + height * 0.6, { steps: 40 });
    await page.mouse.up();
  }
  return frames.evaluate((times) => times.slice(1).map((time, index) => time - times[index]));
}

async function measureConsole(folder, layers, shape, { road, addresses }) {
  await using station = await serve(folder, { map: { layers } });
  await using browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(PATIENCE);
  const shown = (text) =>
    page.getByRole('region', { name: 'Caller', exact: true }).filter({ hasText: text }).waitFor();
  const ali = await TestAli.open(station.port);
  const { latitude, longitude } = shape.centre;
  const callAt = (uncertainty, number) => fix(phase1({ number }), { latitude, longitude, uncertainty });
  await ali.push(callAt(shape.radius, '9025550163'));

  const loading = new AbortController();
  const start = performance.now();
  const acknowledgements = timeAcknowledgements(ali, loading.signal);
  await page.goto(station.url);
  await page.locator('.uncertainty-current').waitFor({ state: 'attached' });
  report('Opening the page, to the caller’s circle', performance.now() - start, ms(5000, 2000));
  await Promise.all([shown(road.name), shown(addresses.nearest[0].label)]);
  report('Opening the page, to words from the map', (performance.now() - start) / 1000, {
    unit: 's',
    floor: 60,
    target: 15,
  });
  loading.abort();
  // The ALI allows 2 s (BID-0013 section 7.4.2).
  report('Acknowledgement while loading, p99', percentile(await acknowledgements, 99), ms(250, 50));
  report('Acknowledgement while loading, slowest', percentile(await acknowledgements, 100), ms(1000, 100));

  for (const [radius, digits] of [
    [100, '0164'],
    [1000, '0165'],
    [5000, '0166'],
  ]) {
    await ali.push(callAt(radius, `902555${digits}`));
    await shown(digits);
    const frames = await timeFrames(page);
    report(`Frame while panning at a ${radius} m circle, p95`, percentile(frames, 95), ms(50, 17));
  }

  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const pages = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  report('Peak memory, station and page', peakMemory([station.pid, ...pages]), {
    unit: 'MB',
    floor: 1000,
    target: 700,
  });
  await ali.close();
}

using folder = mkdtempDisposableSync(join(tmpdir(), 'ali-console-bench-'));
const layers = await writeCity(folder.path);
const atlas = await readAtlas(layers);
measureAtlas(atlas);
const downtown = circleAt(100.4, 100.3, 100);
await measureConsole(folder.path, layers, downtown, atlas.surroundings(downtown));
