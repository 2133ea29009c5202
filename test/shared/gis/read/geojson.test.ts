import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { collection, feature, HERE, LINE, POINT, POLYGON, read, refusal, SQUARE, THERE } from './files.ts';

const NAME = 'rue de l’Église';
const road = feature(LINE, { name: NAME });
const text = JSON.stringify(collection(road, road), null, 2);
const namesIn = async (file, chunkSize?) =>
  (await read('roads', file, chunkSize)).features.map(({ name }) => name);
const crs = (name) => ({ type: 'name', properties: { name } });

describe('GeoJSON', () => {
  it.each([
    ['UTF-8 with a BOM and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}\r\n`)],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE with no BOM', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text.replaceAll('’', '\x92'), 'latin1')],
    [
      'UTF-8 with a stray byte',
      Buffer.from(Buffer.from(text).toString('latin1').replace('"name"', '"\xe9":1,"name"'), 'latin1'),
    ],
    ['text with no-break spaces', text.replaceAll('rue de', 'rue\u00a0de')],
    ['a bare list', [road, road]],
    ['a feature to a line', `${JSON.stringify(road)}\n`.repeat(2)],
    ['an RFC 8142 sequence', `\x1e${JSON.stringify(road)}\n`.repeat(2)],
    [
      'a collection with other lists',
      { bbox: [1, 2], about: { features: [1] }, features: [road, road], tail: [3] },
    ],
  ])('reads the same from %s', async (_, file) => {
    expect(await namesIn(file)).toEqual([NAME, NAME]);
  });

  it('reads the same wherever the chunks end, whatever the strings hold', async () => {
    const awkward = fc.string({ unit: fc.constantFrom('"', '\\', '{', '}', '[', ']', ',', 'é', '🚒') });
    await fc.assert(
      fc.asyncProperty(
        fc.array(awkward, { minLength: 1 }),
        fc.integer({ min: 1, max: 300 }),
        async (texts, size) => {
          const names = texts.map((each) => `a${each}`);
          const file = {
            padding: ' '.repeat(1024),
            ...collection(...names.map((name) => feature(LINE, { name }))),
          };
          expect(await namesIn(file, size)).toEqual(names);
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  });

  it('refuses a file cut off at any byte', async () => {
    const whole = Buffer.from(JSON.stringify(collection(road, road)));
    for (let length = 1; length < whole.length; length++) {
      expect(await refusal('roads', whole.subarray(0, length))).toBe(`damaged: JSON, EOF @ ${length}`);
    }
  });

  it.each([1, 4096])('refuses a stray comma, in chunks of %i', async (size) => {
    const one = JSON.stringify(road);
    for (const list of [`${one},`, `,${one}`, `${one},,${one}`]) {
      expect(await refusal('roads', `${' '.repeat(1024)}{"features":[${list}]}`, size)).toMatch(/^damaged/);
    }
  });

  it('takes Python’s NaN for null, except inside a string', async () => {
    expect(await namesIn(text.replace(`"${NAME}"`, '"\\"NaN", "ref": NaN'))).toEqual(['"NaN', NAME]);
    expect(await refusal('roads', JSON.stringify(road).replace('46.24', 'NaN'))).toBe(
      'wrong-geometry: LineString [-63.13, NaN, -63.12, 46.25]',
    );
  });

  it('quotes the text around a syntax error', async () => {
    expect(await refusal('roads', text.replace('"name":', '"name"'))).toMatch(
      /^damaged: JSON: .*"name" "rue/,
    );
  });

  it('refuses endless nesting and an endless feature', async () => {
    expect(await refusal('roads', '['.repeat(100))).toBe('damaged: JSON @ 64');
    expect(await refusal('roads', `[{"name":"${'a'.repeat(65 * 2 ** 20)}`, 2 ** 20)).toBe(
      'too-large: > 64 MiB',
    );
  });

  it('drops heights, and takes from a collection the geometry that suits the layer', async () => {
    const high = {
      type: 'MultiLineString',
      coordinates: [
        [
          [...HERE, 12],
          [...THERE, 14, 0],
        ],
      ],
    };
    const mixed = { type: 'GeometryCollection', geometries: [POINT, high] };
    expect((await read('roads', feature(mixed, { name: NAME }))).features).toMatchObject([
      { path: [...HERE, ...THERE] },
    ]);
  });

  it('takes a bare geometry as a boundary, and closes its rings', async () => {
    const { features } = await read('boundary', {
      type: 'MultiPolygon',
      coordinates: [[SQUARE.slice(0, 4)], [SQUARE, SQUARE]],
    });
    expect(features).toEqual([{ kind: 'area', polygons: [[SQUARE.flat()], [SQUARE.flat(), SQUARE.flat()]] }]);
  });

  it('counts the features that it skips, and shows the first', async () => {
    const broken = [
      null,
      POLYGON,
      { type: 'LineString', coordinates: [HERE, ['x', 1]] },
      { type: 'LineString', coordinates: [HERE] },
    ];
    expect(
      await read('roads', collection(road, ...broken.map((each) => feature(each, null)), 7)),
    ).toMatchObject({
      usable: true,
      count: 1,
      problems: [{ source: 'layer', cause: 'features-skipped', detail: '5/6 (#2: null)' }],
    });
  });
});

describe('a legacy crs member', () => {
  const at = (coordinates) => [feature({ type: 'Point', coordinates }, { Add_Number: 1, St_Name: 'Elm' })];

  it.each([
    ['urn:ogc:def:crs:OGC:1.3:CRS84', HERE, HERE],
    ['EPSG:4269', HERE, HERE],
    ['urn:ogc:def:crs:EPSG::2954', [400000, 800000], [-63, 47.25]],
    ['http://www.opengis.net/def/crs/EPSG/0/2953', [2500000, 7500000], [-66.5, 46.5]],
    ['EPSG:2961', [500000, 0], [-63, 0]],
    ['EPSG:32188', [304800, 0], [-73.5, 0]],
    ['EPSG:3857', [-10018754.171, 0], [-90, 0]],
  ])('is honoured: %s', async (name, position, [longitude, latitude]) => {
    expect((await read('addresses', { crs: crs(name), features: at(position) })).features).toMatchObject([
      { longitude: expect.closeTo(longitude, 6), latitude: expect.closeTo(latitude, 6) },
    ]);
  });

  it('is refused by name when it is unknown, or comes too late', async () => {
    expect(await refusal('addresses', { crs: crs('EPSG:4267'), features: at(HERE) })).toBe(
      'wrong-projection: EPSG:4267',
    );
    expect(await refusal('addresses', { features: at([4e5, 8e5]), crs: crs('EPSG:2954') })).toMatch(
      /^wrong-projection: .*2954/,
    );
    expect(await refusal('addresses', { features: at(HERE), crs: crs('EPSG:4326') })).toBe('usable');
  });
});
