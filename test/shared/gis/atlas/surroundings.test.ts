import { describe, expect, test } from 'vitest';
import { Atlas } from '../../../../shared/gis/atlas/atlas.ts';
import { address, area, atlasOf, box, circle, layerOf, place, road } from './sketch.ts';

const about = (metres, compassPoint) => ({ metres: expect.closeTo(metres, 0), compassPoint });

test('an atlas with nothing in it claims nothing', () => {
  const atlas = atlasOf({ roads: [], addresses: [], boundary: [], fire: [] });
  expect(atlas.bounds).toBeUndefined();
  expect(atlas.surroundings(circle(0, 0))).toEqual({ zones: [] });
});

describe('the nearest road', () => {
  const atlas = atlasOf({
    roads: [road('Long Road', [-5000, 0, 5000, 0]), road(undefined, [0, 70, 10, 90])],
  });

  test('has a name, and is measured to the line and not to a vertex', () => {
    expect(atlas.surroundings(circle(0, 80))).toMatchObject({
      road: { name: 'Long Road', away: about(80, 'S') },
      mapData: 'inside',
    });
  });

  test('is named from beyond the data, until it is too far to help', () => {
    expect(atlas.surroundings(circle(0, -2000))).toMatchObject({
      road: { away: about(2000, 'N') },
      mapData: 'outside',
    });
    expect(atlas.surroundings(circle(0, -3100)).road).toBeUndefined();
  });
});

describe('an intersection', () => {
  const meeting = (...roads) => atlasOf({ roads }).surroundings(circle(30, 40)).intersection;
  const main = road('Main Street', [-100, 0, 0, 0, 100, 0]);
  const [west, east, north] = [
    [-100, 0, 0, 0],
    [0, 0, 100, 0],
    [0, 0, 0, 100],
  ];

  test('is where two streets share a vertex, even from two layers', () => {
    const layers = [main, road('Oak Avenue', north, { roadClass: 'arterial' })].map((one) =>
      layerOf('roads', [one]),
    );
    expect(new Atlas(layers).surroundings(circle(30, 40)).intersection).toMatchObject({
      names: ['Oak Avenue', 'Main Street'],
      away: about(50, 'SW'),
    });
  });

  test('names the cross street, and not the two halves of one', () => {
    const { names } = meeting(road('Main St W', west), road('Main St E', east), road('Oak Ave', north));
    expect(names).toEqual(['Main St E', 'Oak Ave']);
  });

  test.each([
    ['an overpass', [main, road('Bypass', [0, -100, 0, 100])]],
    ['a change of name', [road('Old Road', west), road('New Road', east)]],
    [
      'a change of name at a driveway',
      [road('Old Road', west), road('New Road', east), road(undefined, north)],
    ],
    ['a fork of one street', [main, road('MAIN ST', north)]],
    ['a street and its alias', [main, road('Route 1', north, { aliases: ['Main Street'] })]],
  ])('is not %s', (_, roads) => {
    expect(meeting(...roads)).toBeUndefined();
  });
});

describe('the addresses in a circle', () => {
  test('come nearest first, with the units of a building as one and a namesake as another', () => {
    const addresses = [
      address('9', 'Elm Street', 0, 40, { landmark: 'Library' }),
      ...['1', '2', '3'].map((unit) => address('7', 'Elm Street', 10 + Number(unit), 0, { unit })),
      address('7', 'Elm Street', -400, 0),
      address('11', 'Elm Street', 400, 400),
    ];
    expect(atlasOf({ addresses }).surroundings(circle(0, 0, 500)).addresses).toMatchObject({
      nearest: [
        { label: '7 Elm Street', away: about(11, 'E') },
        { label: '9 Elm Street', landmark: 'Library', away: about(40, 'N') },
        { label: '7 Elm Street', away: about(400, 'W') },
      ],
      count: 3,
      more: false,
    });
  });

  test('are counted up to a limit', () => {
    const atlas = atlasOf({
      addresses: Array.from({ length: 501 }, (_, n) => address(`${n}`, 'Elm Street', n, 0)),
    });
    expect(atlas.surroundings(circle(0, 0, 499.5)).addresses).toMatchObject({ count: 500, more: false });
    expect(atlas.surroundings(circle(0, 0, 20_000_000)).addresses).toMatchObject({ count: 500, more: true });
    expect(atlas.surroundings({ kind: 'point', centre: place(0, 1) }).addresses.count).toBe(0);
  });
});

describe('areas', () => {
  const county = area('County', box(0, 0, 3000, 3000), box(1000, 1000, 2000, 2000));
  const town = area('Town', box(1000, 1000, 2000, 2000));
  const atlas = atlasOf({
    fire: [county, town, area('County', box(3000, 0, 4000, 3000))],
    boundary: [county, town],
  });

  test.each([
    ['in a zone', circle(500, 500), ['County'], [], 'inside'],
    ['in a hole', circle(1500, 1500), ['Town'], [], 'inside'],
    ['across a line between two parts', circle(1030, 1500), ['Town'], ['County'], 'inside'],
    ['just short of a corner', circle(960, 960), ['County'], [], 'inside'],
    ['level with a vertex', circle(500, 1000), ['County'], [], 'inside'],
    ['across two zones of one agency', circle(2980, 500), ['County'], [], 'edge'],
    ['outside, reaching in', circle(-20, 500), [], ['County'], 'outside'],
    ['around everything', circle(1500, 1500, 9000), ['Town'], ['County'], 'edge'],
  ])('are judged for a circle %s', (_, shape, inside, crosses, serviceArea) => {
    expect(atlas.surroundings(shape)).toEqual({ zones: [{ kind: 'fire', inside, crosses }], serviceArea });
  });

  test('keep their edge when drawn twice, and have none where parts touch without sharing vertices', () => {
    const beside = area('Shore', box(2000, 500, 2600, 2500));
    const twice = area('Town', box(2000, 1000, 1000, 2000));
    const parts = atlasOf({ boundary: [town, twice, beside] });
    const shapes = [circle(1020, 1500), circle(1980, 1500), circle(2020, 980)];
    expect(shapes.map((shape) => parts.surroundings(shape).serviceArea)).toEqual(['edge', 'inside', 'edge']);
  });

  test('that overlap are all named', () => {
    const overlapping = atlasOf({ ems: [town, area('Air', box(0, 0, 3000, 3000))] });
    expect(overlapping.surroundings(circle(1500, 1500)).zones[0].inside).toEqual(['Air', 'Town']);
  });

  test('leave a hole out of the service area', () => {
    const ring = atlasOf({ boundary: [county] });
    expect(
      [circle(1500, 1500), circle(980, 1500)].map((shape) => ring.surroundings(shape).serviceArea),
    ).toEqual(['outside', 'edge']);
  });
});
