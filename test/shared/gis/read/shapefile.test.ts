import { describe, expect, it } from 'vitest';
import { dbf, grid, HERE, NAD27, NAD83, read, refusal, SQUARE, shapefile, shp, THERE, zip } from './files.ts';

const ELM = { Add_Number: 12, St_Name: 'Elm' };
const LINES = [[[HERE, THERE]]];
const roads = shapefile('roads', 3, LINES, [{ St_Name: 'Elm' }]);
const zone = (stem) => shapefile(stem, 5, [[SQUARE]], [{ DsplayName: stem }]);
const namesIn = async (kind, files) => (await read(kind, zip(files))).features.map(({ name }) => name);

const mercator = (east, meridian, scale) => ({
  False_Easting: east,
  False_Northing: 0,
  Central_Meridian: meridian,
  Scale_Factor: scale,
  Latitude_Of_Origin: 0,
});
const UTM_20 = grid('Transverse_Mercator', mercator(500000, -63, 0.9996));
const MTM_4 = grid('Transverse_Mercator', mercator(304800, -61.5, 0.9999));
const ISLAND = grid('Double_Stereographic', {
  ...mercator(400000, -63, 0.999912),
  False_Northing: 800000,
  Latitude_Of_Origin: 47.25,
});
const STATE_PLANE = grid(
  'Lambert_Conformal_Conic',
  {
    False_Easting: 984250,
    False_Northing: 0,
    Central_Meridian: -74,
    Standard_Parallel_1: 40.6666666666667,
    Standard_Parallel_2: 41.0333333333333,
    Latitude_Of_Origin: 40.1666666666667,
  },
  '"Foot_US",0.304800609601219',
);

describe('a Shapefile’s projection', () => {
  // The grid positions are PROJ's.
  it.each([
    ['UTM', UTM_20, [489977.41, 5120721.912], HERE],
    ['MTM', MTM_4, [179095.133, 5123542.13], HERE],
    ['double stereographic', ISLAND, [389973.508, 687737.744], HERE],
    ['State Plane feet', STATE_PLANE, [1122681.703, 231133.646], [-73.5, 40.8]],
  ])('is undone to within 10 cm: %s', async (_, prj, position, [longitude, latitude]) => {
    expect((await read('addresses', zip(shapefile('a', 1, [position], [ELM], prj)))).features).toMatchObject([
      { longitude: expect.closeTo(longitude, 6), latitude: expect.closeTo(latitude, 6) },
    ]);
  });

  it.each([
    ['is absent', undefined, HERE, 'no-projection: a.prj'],
    ['is nonsense', 'Zone 20', HERE, 'wrong-projection: Zone 20'],
    ['is tied to no place', 'LOCAL_CS["Site",UNIT["Meter",1.0]]', HERE, 'wrong-projection: Site'],
    ['needs a datum grid', NAD27, HERE, 'wrong-projection: GCS_North_American_1927'],
    ['says metres of degrees', UTM_20, HERE, 'wrong-projection: x -63.13, y 46.24 (Local_Grid)'],
    [
      'says degrees of metres',
      NAD83,
      [4e5, 8e5],
      'wrong-projection: x 400000, y 800000 (GCS_North_American_1983)',
    ],
  ])('is refused when it %s', async (_, prj, position, expected) => {
    expect(await refusal('addresses', zip({ ...shapefile('a', 1, [position], [ELM]), 'a.prj': prj }))).toBe(
      expected,
    );
  });
});

describe('a Shapefile', () => {
  it.each([
    [1, HERE],
    [11, HERE],
    [21, HERE],
    [8, [[HERE]]],
    [18, [[HERE]]],
  ])('gives points from shapes of type %i', async (type, shape) => {
    const { features } = await read('addresses', zip(shapefile('a', type, [shape, shape], [ELM, ELM])));
    expect(features).toMatchObject(
      Array(2).fill({ number: '12', street: 'Elm', longitude: expect.closeTo(HERE[0], 8) }),
    );
  });

  it.each([3, 13, 23])(
    'keeps names on their lines past null and deleted records, in type %i',
    async (type) => {
      const records = [{ name: 'Null' }, { name: 'Gone', deleted: true }, { name: 'Elm' }];
      expect(await namesIn('roads', shapefile('a', type, [null, ...LINES, ...LINES], records))).toEqual([
        'Elm',
      ]);
    },
  );

  it('gives each hole to the ring around it, in any order', async () => {
    const box = (west, size) =>
      SQUARE.map(([x, y]) => [x < -63.15 ? west : west + size, y < 46.25 ? 46 - size : 46 + size]);
    const rings = [box(-59.8, 0.5).toReversed(), box(-65, 2), box(-60, 1), box(-55, 0.2).toReversed()];
    const [{ polygons }] = (await read('water', zip(shapefile('a', 5, [rings], [{ id: 1 }])))).features;
    expect(polygons.map((polygon) => polygon.map(([west]) => Number(west.toFixed(1))))).toEqual([
      [-65],
      [-60, -59.8],
      [-55],
    ]);
  });

  it('knows tags whose names were cut to ten characters', async () => {
    const records = [{ 'addr:housenumber': '7', addr_street: 'Elm Street' }];
    expect((await read('addresses', zip(shapefile('a', 1, [HERE], records)))).features).toMatchObject([
      { number: '7', street: 'Elm Street' },
    ]);
  });

  it.each([
    ['UTF-8', 0, 'Côté', 'C\xc3\xb4t\xc3\xa9'],
    [undefined, 0x57, 'Côté', 'C\xc3\xb4t\xc3\xa9'],
    ['ANSI 1252', 0x02, 'Cœur', 'C\x9cur'],
    [undefined, 0, 'Côté', 'C\xf4t\xe9'],
    ['885915', 0, 'Cœur', 'C\xbdur'],
    ['OEM 850', 0, 'Île', '\xd7le'],
    [undefined, 0x1c, 'Île', '\xa8le'],
  ])('decodes by .cpg %s and language byte %i', async (cpg, language, name, bytes) => {
    expect(
      await namesIn('roads', { ...roads, 'roads.dbf': dbf([{ name: bytes }], language), 'roads.cpg': cpg }),
    ).toEqual([name]);
  });

  it.each([
    ['no table', { 'roads.dbf': undefined }, 'missing: roads.dbf'],
    ['cut-off shapes', { 'roads.shp': roads['roads.shp'].subarray(0, -9) }, 'damaged: roads.shp #1'],
    ['a cut-off table', { 'roads.dbf': roads['roads.dbf'].subarray(0, -9) }, 'damaged: roads.dbf #1'],
    ['shapes that are not', { 'roads.shp': 'x'.repeat(200) }, 'damaged: roads.shp'],
    ['another file’s table', { 'roads.shp': shp(3, [...LINES, ...LINES]) }, 'damaged: .shp 2 ≠ .dbf 1'],
    ['solids', { 'roads.shp': shp(31, []) }, 'wrong-geometry: MultiPatch'],
  ])('is refused with %s', async (_, change, expected) => {
    expect(await refusal('roads', zip({ ...roads, ...change }))).toBe(expected);
  });
});

describe('a ZIP archive', () => {
  it('may have folders, capitals and macOS’s twins', async () => {
    const files = {
      'GIS/Roads.SHP': roads['roads.shp'],
      'GIS\\ROADS.DBF': roads['roads.dbf'],
      'GIS/roads.Prj': NAD83,
    };
    expect(await namesIn('roads', { '__MACOSX/GIS/._Roads.SHP': 'x', ...files })).toEqual(['Elm']);
  });

  it('may hold every layer', async () => {
    const rails = shapefile('Railroads', 3, LINES, [{ name: 'Rail' }]);
    const files = { ...rails, ...roads, ...zone('FirePolygon'), ...zone('EMSZones2026') };
    expect(await namesIn('roads', files)).toEqual(['Elm']);
    expect(await namesIn('fire', files)).toEqual(['FirePolygon']);
    expect(await namesIn('ems', files)).toEqual(['EMSZones2026']);
    expect(await refusal('addresses', zip(files))).toMatch(/^wrong-geometry: Railroads.shp, roads.shp/);
  });

  it('is refused rather than guessed at', async () => {
    expect(await refusal('police', zip({ ...roads, ...zone('fire') }))).toBe('wrong-schema: fire.shp');
    expect(await refusal('fire', zip({ ...zone('fire'), ...zone('fire_old') }))).toBe(
      'wrong-schema: fire.shp, fire_old.shp',
    );
    expect(await refusal('fire', zip({ 'doc.kml': '<kml/>' }))).toBe('unknown-format: ZIP: doc.kml');
  });

  it('is refused when cut off, or locked', async () => {
    expect(await refusal('roads', zip(roads).subarray(0, 300))).toBe('damaged: ZIP, EOF @ 300');
    const locked = zip(roads);
    locked[locked.indexOf('PK\x01\x02') + 8] |= 1;
    expect(await refusal('roads', locked)).toBe('unknown-format: roads.shp: ZipCrypto/AES');
  });

  it.each([0, 6])('never gives other features for a flipped bit, at compression level %i', async (level) => {
    const archive = zip(roads, level);
    const { features } = await read('roads', archive);
    expect(features).toHaveLength(1);
    for (let at = 0; at < archive.length; at += 5) {
      const reading = await read('roads', archive.with(at, archive[at] ^ 4));
      if (reading.usable) expect(reading.features).toEqual(features);
      else expect(reading.problems[0].cause).not.toBe('unreadable');
    }
  });

  it('is refused when an entry is too large, or larger than it claims', async () => {
    const claiming = (size) => {
      const archive = zip(roads);
      archive.writeUInt32LE(size, archive.indexOf('PK\x01\x02') + 24);
      return archive;
    };
    expect(await refusal('roads', claiming(2 ** 30))).toBe('too-large: > 512 MiB');
    expect(await refusal('roads', claiming(10))).toBe('damaged: roads.shp: CRC-32');
  });
});
