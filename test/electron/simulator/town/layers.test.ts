import { createReadStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { locateHandset, onwardFrom } from '../../../../electron/simulator/handset.ts';
import { SUBSCRIBERS, TRIPS } from '../../../../electron/simulator/places.ts';
import { TOWN_MAP, writeTown } from '../../../../electron/simulator/town/layers.ts';
import { Atlas, layerBuilder } from '../../../../shared/gis/atlas/atlas.ts';
import { readLayer } from '../../../../shared/gis/read/read-layer.ts';
import { START } from '../../../support/messages.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';

const folder = mkdtempSync(join(tmpdir(), 'ali-town-'));
const features = {};
const problems = [];
let atlas: Atlas;

beforeAll(async () => {
  await writeTown(folder);
  const layers = [];
  for (const { kind, path } of TOWN_MAP.layers) {
    features[kind] = [];
    const keep = (feature) => features[kind].push(feature);
    problems.push(
      ...(await readLayer({ kind, name: path }, createReadStream(join(folder, path)), keep)).problems,
    );
    const builder = layerBuilder(kind);
    for (const feature of features[kind]) builder.add(feature);
    layers.push(builder.finish());
  }
  atlas = new Atlas(layers);
});

afterAll(() => rmSync(folder, { recursive: true }));

const around = (centre) => atlas.surroundings({ kind: 'point', centre });

test('every layer reads with no notice, and is the same each time', async () => {
  expect(problems).toEqual([]);
  expect(features.addresses.length).toBeGreaterThan(3000);
  const again = scratchFolder();
  await writeTown(again);
  for (const { path } of TOWN_MAP.layers) {
    expect(readFileSync(join(again, path)).equals(readFileSync(join(folder, path))), path).toBe(true);
  }
});

test("each address is the only one of its kind, and lies in its road's range", () => {
  const { addresses, roads } = features;
  expect(new Set(addresses.map(({ number, street }) => `${number} ${street}`)).size).toBe(addresses.length);
  const blocks = Map.groupBy(roads, ({ name }) => name);
  const strays = addresses.filter(({ number, street }) => {
    const whole = Number.parseInt(number, 10);
    const sides = blocks.get(street).map(({ left, right }) => (whole % 2 ? left : right));
    return sides.filter((side) => side?.from <= whole && whole <= side.to).length !== 1;
  });
  expect(strays).toEqual([]);
});

test('two subscribers have an address point, one has only a range, and one is not on the map', () => {
  expect(SUBSCRIBERS.map(({ address }) => atlas.place(address).kind)).toEqual([
    'address-point',
    'address-point',
    'interpolated',
    'no-match',
  ]);
});

test("the bakery's number is on both the north and the south street", () => {
  const [north, south] = ['N', 'S'].map((postDirectional) =>
    atlas.place({ ...SUBSCRIBERS[0].address, postDirectional }),
  );
  expect(north.centre.latitude - south.centre.latitude).toBeGreaterThan(0.005);
});

test("each record that is on the map names its zones' agencies", () => {
  for (const { address, agencies } of [...SUBSCRIBERS.slice(0, 3), ...TRIPS.map(({ tower }) => tower)]) {
    const { zones } = around(atlas.place(address).centre);
    expect(
      zones.filter(({ kind }) => kind !== 'psap').map(({ inside }) => inside.join().toUpperCase()),
    ).toEqual(agencies.filter(({ role }) => role !== 'other').map(({ name }) => name));
  }
});

test.each(TRIPS)('a caller on tower $esrd keeps to the roads, after a restart too', (trip) => {
  for (const route of [trip.route, onwardFrom(trip.route[3], trip.route)]) {
    for (let seconds = 0; seconds < 1200; seconds += 35) {
      const { centre, radius } = locateHandset({ ...trip, route }, seconds * 1000, 5, START).shape;
      expect(around(centre).road.away.metres).toBeLessThan(radius / 2);
    }
  }
});

test("the first call's circle crosses into the other fire zone", () => {
  const { zones } = atlas.surroundings(locateHandset(TRIPS[0], 4000, 0, START).shape);
  expect(zones).toContainEqual({
    kind: 'fire',
    inside: ['Practice Harbour Fire'],
    crosses: ['Rive-Est Fire'],
  });
});
