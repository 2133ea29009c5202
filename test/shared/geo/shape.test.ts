import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arcBand, MOST_CORNERS, polygon } from '../../../shared/geo/build-shape.ts';
import { destination, movementBetween } from '../../../shared/geo/movement.ts';
import { outlineOf, sidesOf } from '../../../shared/geo/outline.ts';
import { altitudeOf, towerOf, uncertaintyOf } from '../../../shared/geo/shape.ts';
import { footprintOf } from '../../../shared/gis/atlas/footprint.ts';
import { Ground } from '../../../shared/gis/atlas/ground.ts';
import { SHAPES } from '../../support/shapes.ts';

const between = (min, max) => fc.integer({ min, max });
const place = fc.record({ latitude: between(-80, 80), longitude: fc.constantFrom(-180, -63, 0, 179.999) });
const bands = fc
  .tuple(place, between(0, 30_000), between(200, 3000), between(0, 359), between(1, 360))
  .map(([origin, innerRadius, width, startAngle, openingAngle]) =>
    arcBand({ origin, innerRadius, outerRadius: innerRadius + width, startAngle, openingAngle }),
  );
/** Corners at any distance in turn around one place, which makes most of them concave. */
const stars = fc
  .tuple(place, fc.array(between(5, 9000), { minLength: 3, maxLength: 15 }), fc.constantFrom(360, -360))
  .map(([middle, reaches, turn]) =>
    polygon(reaches.map((metres, index) => destination(middle, (turn * index) / reaches.length, metres))),
  );

const isAnticlockwise = (ring) =>
  sidesOf(ring).reduce((sum, [a, b]) => sum + (b.longitude - a.longitude) * (b.latitude + a.latitude), 0) < 0;

test('the centre is inside the shape, and the uncertainty just holds its anticlockwise outline', () => {
  const holds = (shape) => {
    const [outer, hole] = outlineOf(shape);
    const farthest = Math.max(...outer.map((each) => movementBetween(shape.centre, each).metres));
    expect(footprintOf(shape, new Ground(shape.centre)).holds({ east: 0, north: 0 })).toBe(true);
    expect(Math.abs(shape.centre.longitude)).toBeLessThanOrEqual(180);
    expect(uncertaintyOf(shape) - farthest).toBeGreaterThan(-1e-6);
    expect(uncertaintyOf(shape) - farthest).toBeLessThan(1);
    expect(isAnticlockwise(outer)).toBe(true);
    if (hole) expect(isAnticlockwise(hole)).toBe(false);
  };
  const { point, ...areas } = SHAPES;
  Object.values(areas).forEach(holds);
  fc.assert(fc.property(fc.oneof(bands, stars), holds), { seed: 5491, numRuns: 200 });
});

test('an ellipse is turned clockwise from north', () => {
  const [ring] = outlineOf(SHAPES.ellipse);
  const ends = [0, ring.length * 0.75].map((index) => movementBetween(SHAPES.ellipse.centre, ring[index]));
  expect(ends.map(({ metres, bearing }) => [Math.round(metres), Math.round(bearing)])).toEqual([
    [220, 43],
    [60, 133],
  ]);
});

test('an arc band opens clockwise, and its tower is not its centre', () => {
  expect(movementBetween(towerOf(SHAPES.band).centre, SHAPES.band.centre)).toMatchObject({
    metres: expect.closeTo(500, 0),
    compassPoint: 'N',
  });
});

test('a ring may be closed, and is unreadable with too few corners or too many', () => {
  const { corners, centre } = SHAPES.horseshoe;
  const many = Array.from({ length: MOST_CORNERS + 1 }, (_, index) => destination(centre, index / 3, 90));
  expect(polygon([...corners, corners[0]])).toEqual(SHAPES.horseshoe);
  expect(polygon([corners[0], corners[1], corners[0]]).unreadable).toBe('Polygon (2)');
  expect(polygon(many).unreadable).toBe('Polygon (1001)');
});

test('a solid has an altitude at its middle, with how far it reaches up and down', () => {
  const { circle, point, sphere, ellipsoid, prism } = SHAPES;
  expect([circle, point, sphere, ellipsoid, prism].map(altitudeOf)).toEqual([
    undefined,
    { metres: -3.5 },
    { metres: 26.3, uncertainty: 35 },
    { metres: 26.3, uncertainty: 4 },
    { metres: 37.5, uncertainty: 1.5 },
  ]);
});
