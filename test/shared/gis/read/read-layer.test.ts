import { createReadStream } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readLayer } from '../../../../shared/gis/read/read-layer.ts';
import { collection, feature, HERE, LINE, POINT, POLYGON, read, refusal, shp } from './files.ts';

const SOURCE = { kind: 'roads', name: 'roads.geojson' };
const at = (coordinates) => feature({ type: 'Point', coordinates }, { Add_Number: 1, St_Name: 'Elm' });

describe('a layer that cannot be used', () => {
  it.each([
    ['roads', '', 'empty'],
    ['roads', collection(), 'empty'],
    [
      'roads',
      feature(LINE, { St_Name: 'Elm', Expire: '2020-01-01' }),
      'empty: Effective –, Expire 2020-01-01',
    ],
    ['roads', '<?xml version="1.0"?><kml>', 'unknown-format: <?xml version="1.0"?><kml>…'],
    ['roads', 'SQLite format 3\0', 'unknown-format: GeoPackage'],
    ['roads', shp(3, []), 'unknown-format: .shp ≠ .zip'],
    ['roads', { type: 'Topology', arcs: [] }, 'unknown-format: TopoJSON'],
    ['roads', { features: [{ attributes: {}, geometry: {} }] }, 'unknown-format: Esri JSON'],
    ['roads', { position: '17', links: [] }, 'unknown-format: JSON {position, links}'],
    ['roads', feature(POINT, { name: 'Elm' }), 'wrong-geometry: Point'],
    ['fire', feature(LINE, { name: 'Elm' }), 'wrong-geometry: LineString'],
    ['addresses', at([0, 0]), 'wrong-geometry: Point [0, 0]'],
    ['roads', feature(LINE, { ROADCLASS: 'Local', NOM: 'Elm' }), 'wrong-schema: ROADCLASS, NOM'],
    ['addresses', feature(POINT, { CIVIC: 1, STREET: 'Elm' }), 'wrong-schema: CIVIC, STREET'],
    ['fire', feature(POLYGON, { DISTRICT: 4 }), 'wrong-schema: DISTRICT'],
    ['addresses', at([389975.5, 687735]), 'wrong-projection: x 389975.5, y 687735'],
    ['addresses', at([49.28, -123.12]), 'wrong-projection: x 49.28, y -123.12'],
    ['addresses', at([45.5, -73.57]), 'wrong-projection: x 45.5, y -73.57'],
    ['addresses', at([47.56, -52.71]), 'wrong-projection: x 47.56, y -52.71'],
    ['addresses', collection(at([50, 50]), at([500, 50]), at([900, 50])), 'wrong-projection: x 500, y 50'],
  ])('says why (%#: %s)', async (kind, file, expected) => {
    expect(await refusal(kind, file)).toBe(expected);
  });

  it('is missing when its file is', async () => {
    expect(
      await readLayer(SOURCE, createReadStream(new URL('absent.geojson', import.meta.url)), () => {}),
    ).toEqual({
      usable: false,
      count: 0,
      problems: [{ source: 'roads.geojson', cause: 'missing' }],
    });
  });

  it('is unreadable when its source fails midway', async () => {
    async function* failing() {
      yield Buffer.from('{"features":['.padEnd(2000));
      throw new TypeError('network error');
    }
    expect((await readLayer(SOURCE, failing(), () => {})).problems).toMatchObject([
      { cause: 'unreadable', detail: 'network error' },
    ]);
  });

  it('lets its source go', async () => {
    const stream = createReadStream(import.meta.filename, { highWaterMark: 1024 });
    await readLayer(SOURCE, stream, () => {});
    expect(stream.destroyed).toBe(true);
  });
});

describe('a layer with a stray position', () => {
  it('is used without it', async () => {
    expect(await read('addresses', collection(at(HERE), at([46.24, -63.13]), at(HERE)))).toMatchObject({
      count: 2,
      problems: [{ cause: 'features-skipped', detail: '1/3 (#2: x 46.24, y -63.13)' }],
    });
  });
});
