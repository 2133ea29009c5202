import fc from 'fast-check';
import { expect, test } from 'vitest';
import { movementBetween } from '../../../../shared/geo/movement.ts';
import { address, area, atlasOf, circle, path, place, road } from './sketch.ts';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 911, numRuns: 150 });
const many = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
const metres = fc.integer({ min: -1000, max: 1000 });
/** Off the whole metres that features are on, so that no answer hangs on rounding. */
const spot = fc.tuple(metres, metres).map(([east, north]) => [east + 0.37, north + 0.21]);
const radius = fc.integer({ min: 8, max: 2000 });
const corner = fc.tuple(...Array(2).fill(fc.integer({ min: -5, max: 5 }).map((step) => step * 200)));
const lines = many(fc.uniqueArray(corner, { minLength: 2, maxLength: 12, selector: String }), 1, 8);

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const edges = (line) => line.slice(1).map((to, index) => [line[index], to]);

/** By ternary search, to share no formula with the atlas. */
function distanceToLine(point, line) {
  const distances = edges(line).map(([a, b]) => {
    const distance = (t) => apart(point, [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t]);
    let [low, high] = [0, 1];
    while (high - low > 1e-6) {
      const third = (high - low) / 3;
      if (distance(low + third) < distance(high - third)) high -= third;
      else low += third;
    }
    return distance(low);
  });
  return Math.min(...distances);
}

function windsRound([x, y], ring) {
  const turn = ([a, b]) =>
    Math.atan2(
      (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x),
      (a[0] - x) * (b[0] - x) + (a[1] - y) * (b[1] - y),
    );
  return Math.round(edges(ring).reduce((sum, edge) => sum + turn(edge), 0) / (2 * Math.PI)) % 2 !== 0;
}

test('the nearest road and intersection are those that a full search finds', () => {
  holds(lines, spot, (drawn, point) => {
    const atlas = atlasOf({ roads: drawn.map((line, index) => road(`${index} Street`, line.flat())) });
    const found = atlas.surroundings(circle(...point));
    const distances = drawn.map((line) => distanceToLine(point, line));
    expect(Math.abs(found.road.away.metres - Math.min(...distances))).toBeLessThan(1);
    expect(distances[Number.parseInt(found.road.name, 10)] - Math.min(...distances)).toBeLessThan(1);

    const junctions = drawn.flat().filter((vertex) => {
      const arms = drawn.map(
        (line) =>
          edges(line)
            .flat()
            .filter((end) => apart(end, vertex) === 0).length,
      );
      return arms.filter(Boolean).length > 1 && arms.reduce((a, b) => a + b) > 2;
    });
    const nearest = Math.min(9999, ...junctions.map((vertex) => apart(vertex, point)));
    expect(Math.abs((found.intersection?.away.metres ?? 9999) - nearest)).toBeLessThan(1);
  });
});

test('the addresses in a circle are those that geodesics put there', () => {
  holds(many(fc.tuple(metres, metres), 1, 80), spot, radius, (points, point, reach) => {
    const distances = points.map((each) => movementBetween(place(...point), place(...each)).metres);
    fc.pre(distances.every((distance) => Math.abs(distance - reach) > 0.5));
    const inside = distances.filter((distance) => distance < reach).sort((a, b) => a - b);
    const atlas = atlasOf({
      addresses: points.map((each, index) => address(`${index}`, 'Elm Street', ...each)),
    });
    const { nearest, count } = atlas.surroundings(circle(...point, reach)).addresses;
    expect(count).toBe(inside.length);
    expect(nearest.map(({ away }) => away.metres)).toEqual(
      inside.slice(0, 8).map((each) => expect.closeTo(each, 0)),
    );
  });
});

test('the zones around a circle are those that a full search finds', () => {
  const rings = many(
    many(corner, 3, 20).map((ring) => [...ring, ring[0]]),
    1,
    5,
  );
  holds(rings, spot, radius, (drawn, point, reach) => {
    const distances = drawn.map((ring) => distanceToLine(point, ring));
    fc.pre(distances.every((distance) => distance > 0.01 && Math.abs(distance - reach) > 0.5));
    const names = (wanted) => drawn.flatMap((ring, index) => (wanted(ring, index) ? [`${index}`] : []));
    const atlas = atlasOf({ police: drawn.map((ring, index) => area(`${index}`, path(ring.flat()))) });
    const [{ inside, crosses }] = atlas.surroundings(circle(...point, reach)).zones;
    expect(inside).toEqual(names((ring) => windsRound(point, ring)));
    expect(crosses.toSorted()).toEqual(
      names((ring, index) => !windsRound(point, ring) && distances[index] < reach),
    );
  });
});
