import { expect, test } from 'vitest';
import { fetchLayer } from '../../../renderer/gis/fetch-layer.ts';
import { Atlas } from '../../../shared/gis/atlas/atlas.ts';
import { circle, path } from '../../shared/gis/atlas/sketch.ts';

function line(properties, ...points) {
  return { type: 'Feature', properties, geometry: { type: 'LineString', coordinates: points.map(path) } };
}

async function around(...features) {
  const url = `data:,${encodeURIComponent(JSON.stringify({ type: 'FeatureCollection', features }))}`;
  const { layer } = await fetchLayer({ kind: 'roads', name: 'roads.geojson', url });
  return new Atlas([layer]).surroundings(circle(10, 10));
}

test('a road that has expired, or is not yet in force, is never named', async () => {
  const { road } = await around(
    line({ St_Name: 'Former', Expire: '2001-01-01' }, [0, 0], [100, 0]),
    line({ St_Name: 'Future', Effective: '2999-01-01' }, [0, 0], [100, 0]),
    line({ St_Name: 'Present', Effective: '2001-01-01' }, [0, 90], [100, 90]),
  );
  expect(road.name).toBe('Present');
});

const main = (tags) => line({ name: 'Main Street', ...tags }, [-100, 0], [0, 0], [100, 0]);
const half = (tags, north) => line({ name: 'Bypass', ...tags }, [0, 0], [0, north]);

test.each([
  [{}, { bridge: 'yes' }],
  [
    { bridge: 'F', tunnel: 'F', layer: 0 },
    { bridge: 'F', tunnel: 'T', layer: 0 },
  ],
  [{ bridge: 'yes' }, { bridge: 'viaduct', layer: '2' }],
])('roads tagged %j and %j pass each other, though split at one vertex', async (lower, upper) => {
  expect((await around(main(lower), half(upper, 100), half(upper, -100))).intersection).toBeUndefined();
});

test.each([
  ['a bridge ends at a crossroads', [half({ bridge: 'yes' }, 100), half({}, -100)]],
  ['neither is a bridge', [half({ bridge: 'no', Layer: 3 }, 100), half({ bridge: 'no', Layer: 3 }, -100)]],
])('roads meet where %s', async (_, halves) => {
  expect((await around(main({}), ...halves)).intersection.names).toEqual(['Bypass', 'Main Street']);
});
