import { expect, test } from 'vitest';
import { ROAD_CLASSES } from '../../../../shared/gis/layers.ts';
import { address, area, atlasOf, box, path, road } from './sketch.ts';

const VIEW = path([-500, -500, 500, 500]);
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

test('lesser roads appear as the map comes closer, and roads out of view never do', () => {
  const roads = ROAD_CLASSES.map((roadClass) => road(undefined, [0, 0, 99, 0], { roadClass }));
  const atlas = atlasOf({ roads: [...roads, road('Far Road', [900, 0, 999, 0])] });
  const classes = (zoom) => atlas.scene(VIEW, zoom).roads.map(({ roadClass }) => roadClass);
  expect([5, 9, 12, 16].map(classes)).toEqual([1, 2, 3, 5].map((count) => ROAD_CLASSES.slice(0, count)));
});

test('a crowded view leaves out its local streets until it is close', () => {
  const atlas = atlasOf({ roads: times(4001, (n) => road('Elm Street', [n / 10, 0, n / 10, 99])) });
  expect([13, 15].map((zoom) => atlas.scene(VIEW, zoom).roads.length)).toEqual([0, 4001]);
});

test('a road keeps its ends, and only the vertices that can be seen', () => {
  const winding = road('Elm Street', times(400, (n) => [n, n % 2]).flat());
  const drawn = (zoom) => atlasOf({ roads: [winding] }).scene(VIEW, zoom).roads[0].path;
  expect(drawn(19)).toEqual(winding.path);
  expect(drawn(12).length).toBeLessThan(40);
  expect(drawn(12).slice(-2)).toEqual(winding.path.slice(-2));
});

test('civic numbers appear when close, and one stands for those that would cover it', () => {
  const atlas = atlasOf({
    addresses: [address('1', 'A', 0, 0), address('1', 'A', 0, 0), address('3', 'A', 60, 0)],
  });
  expect(atlas.scene(VIEW, 15).numbers).toEqual([]);
  expect(atlas.scene(VIEW, 18).numbers.map(({ number }) => number)).toEqual(['1', '3']);
});

test('an area around the view keeps its hole, and loses its distant detail', () => {
  const shore = path(times(3600, (n) => [9000 * Math.cos(n / 573), 9000 * Math.sin(n / 573)]).flat());
  const [lake] = atlasOf({ water: [area('Lake', shore, box(0, 0, 99, 99))] }).scene(VIEW, 16).areas;
  expect(lake).toMatchObject({ kind: 'water', name: 'Lake' });
  expect(lake.rings[0].length).toBeLessThan(30);
  expect(lake.rings[1].slice(0, 8)).toEqual(box(0, 0, 99, 99));
});
