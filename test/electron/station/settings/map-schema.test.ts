import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { openMapLibrary } from '../../../../electron/station/map/map-library.ts';
import { parseSettings } from '../../../../electron/station/settings/read-settings.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { LOOPBACK_LINK, scratchFolder } from '../../../support/workstation.ts';

const read = (map, file = 'settings.json') =>
  parseSettings(Buffer.from(JSON.stringify({ position: '17', links: [LOOPBACK_LINK], map })), file).map;

test('a layer is found beside the settings file, and named as it was written', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'rués.json'), 'roads');
  const settings = read({ layers: [{ kind: ' Roads', path: 'rués.json ' }] }, join(folder, 'settings.json'));
  const library = openMapLibrary(settings, new ManualClock());
  const [{ url, ...layer }] = library.sources.layers;
  expect(layer).toEqual({ kind: 'roads', name: 'rués.json' });
  expect(await text((await library.read({ method: 'GET', pathname: url })).body)).toBe('roads');
});

test('the example in the manual is accepted', () => {
  const { map } = JSON.parse(readFileSync('docs/map.md', 'utf8').match(/```json\n(.*?)```/s)[1]);
  expect(read(map)).toMatchObject(map);
});

test.each(['C://maps/a.pmtiles', '\\\\gis\\maps\\a.pmtiles', 'a {z}.pmtiles'])('%s is a file', (basemap) => {
  expect(openMapLibrary(read({ basemap }), new ManualClock()).sources.basemap.kind).toBe('pmtiles');
});

test.each([
  ['roads.zip', /"map" .* must be in braces/],
  [{ layers: [{ kind: 'rivers', path: 'a' }] }, /"map.layers\[0\].kind" .* must be one of roads, addresses/],
  [{ layers: [{ kind: 'roads' }] }, /"map.layers\[0\].path" is missing/],
  [{ layers: [{ kind: 'roads', path: 'C:\roads.zip' }] }, /has a single \\ in its path/],
  [{ layers: [{ kind: 'roads', path: 'https://gis.example/a.zip' }] }, /on a disk or a share/],
  [{ layers: Array(65).fill({ kind: 'roads', path: 'a' }) }, /at most 64 layers/],
  [{ maxZoom: 25 }, /"map.maxZoom" .* from 0 to 24/],
  [{ baseMap: 'a' }, /"map.baseMap" .* is not a setting/],
])('%#: a bad map setting is refused with its place', (map, message) => {
  expect(() => read(map)).toThrow(message);
});

test.each([
  'https://tiles.example/a.pmtiles',
  'https://tiles.example/{z}/{x}.png',
  'https://{s}.tiles.example/{z}/{x}/{y}.png',
  'https://tiles{z}.example/{z}/{x}/{y}.png',
  'https://tiles.example/{z}/{x}/{y}{r}.png',
  'ftp://tiles.example/{z}/{x}/{y}.png',
])('%s is not the address of one tile server', (basemap) => {
  expect(() => read({ basemap })).toThrow(
    /"map.basemap" .* must be the path of a PMTiles file, or an address/,
  );
});
