import { expect, test } from 'vitest';
import { Holdings } from '../../../renderer/gis/holdings.ts';
import { layerBuilder } from '../../../shared/gis/atlas/atlas.ts';

const pointAt = (longitude, latitude) => ({ kind: 'point', centre: { longitude, latitude } });
const FIX = pointAt(-63.125, 46.2301);
const ADDRESS = { houseNumber: '15', streetName: 'NEAR', streetSuffix: 'ST', msagCommunity: 'SAMPLETON' };
const [WEST, EAST] = ['west', 'east'].map((name) => ({ kind: 'roads', name, url: name }));
const ARCHIVE = { kind: 'pmtiles', name: 'base', url: 'base' };

function roads(name, latitude) {
  const builder = layerBuilder('roads');
  const left = { from: 1, to: 99, parity: 'odd', communities: ['Sampleton'] };
  builder.add({
    kind: 'road',
    name,
    aliases: [],
    roadClass: 'local',
    left,
    path: [-63.13, latitude, -63.12, latitude],
  });
  return builder.finish();
}

test('half of the roads are drawn, but give no nearest road, no placement and no "outside"', () => {
  const holdings = new Holdings({ layers: [WEST, EAST] });
  holdings.settleLayer(WEST, roads('Far Street', 46.232));
  expect(holdings.drawn.scene([-64, 46, -63, 47], 16).roads).toHaveLength(1);
  expect(holdings.surroundings(FIX)).toMatchObject({ road: undefined, mapData: undefined });
  expect(holdings.place(ADDRESS)).toBeUndefined();
  holdings.settleLayer(EAST, roads('Near Street', 46.23));
  expect(holdings.surroundings(FIX)).toMatchObject({ road: { name: 'Near Street' }, mapData: 'inside' });
  expect(holdings.place(ADDRESS).kind).toBe('interpolated');
});

test('a road file that failed leaves no nearest road to be stated from the other', () => {
  const holdings = new Holdings({ layers: [WEST, EAST] });
  holdings.settleLayer(WEST, roads('Far Street', 46.232));
  holdings.settleLayer(EAST);
  expect(holdings.surroundings(FIX).road).toBeUndefined();
  expect(holdings.place(ADDRESS)).toEqual({ kind: 'no-data' });
});

test('roads speak before the addresses come, and "no match" is not said when those fail', () => {
  const addresses = { kind: 'addresses', name: 'points', url: 'points' };
  const holdings = new Holdings({ layers: [WEST, addresses] });
  holdings.settleLayer(WEST, roads('Far Street', 46.232));
  expect(holdings.surroundings(FIX).road.name).toBe('Far Street');
  expect(holdings.place(ADDRESS)).toBeUndefined();
  holdings.settleLayer(addresses);
  expect(holdings.place(ADDRESS)).toEqual({ kind: 'no-data' });
});

test('a fix is outside the map data only when it is beyond the layers and the archive too', () => {
  const holdings = new Holdings({ layers: [WEST], basemap: ARCHIVE });
  const coverage = () =>
    [FIX, pointAt(-62.5, 46.5), pointAt(-61, 46.5)].map((at) => holdings.surroundings(at).mapData);
  holdings.settleLayer(WEST, roads('Near Street', 46.23));
  expect(coverage()).toEqual([undefined, undefined, undefined]);
  holdings.settleArchive([-63, 46, -62, 47]);
  expect(coverage()).toEqual(['inside', 'inside', 'outside']);
});
