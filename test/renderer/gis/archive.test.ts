import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openMapLibrary } from '../../../electron/station/map/map-library.ts';
import { mapSchema } from '../../../electron/station/settings/map-schema.ts';
import { openArchive } from '../../../renderer/gis/archive.ts';
import { problemOf } from '../../../renderer/gis/map-file.ts';
import { project } from '../../../renderer/map/paint/view.ts';
import { ManualClock } from '../../support/manual-clock.ts';
import { saved, vectorArchive } from '../../support/pmtiles.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const STREET = { kind: 'minor_road', name: 'Harbour Street', 'name:fr': 'rue du Havre' };

/** Through the station's own map library, as either host would serve it. */
function open(basemap) {
  const library = openMapLibrary(mapSchema.parse({ basemap }), new ManualClock());
  vi.stubGlobal('fetch', async (pathname, { headers }) => {
    const { body, ...rest } = await library.read({ method: 'GET', pathname, range: headers.range });
    return new Response(body, rest);
  });
  onTestFinished(() => vi.unstubAllGlobals());
  return openArchive(library.sources.basemap.url);
}

function viewOfFix(zoom) {
  const [x, y] = project([-63.12789, 46.23456], { zoom, left: 0, top: 0 });
  return { zoom, left: x - 400, top: y - 400, width: 800, height: 800 };
}

test.each([
  ['4', STREET, 'en', 'Harbour Street'],
  ['4', STREET, 'fr', 'rue du Havre'],
  ['3', { 'pmap:kind': 'minor_road', name: 'Harbour Street' }, 'fr', 'Harbour Street'],
])(
  'schema %s gives its streets, in place past its last level (%#)',
  async (_, properties, language, name) => {
    const archive = await open(saved('town.pmtiles', vectorArchive('roads', properties)));
    const { roads } = await archive.sheet(viewOfFix(19), language, expect.unreachable);
    expect(roads).toMatchObject([{ name, roadClass: 'local' }]);
    // Fifty 4096ths of a level 14 tile are 100 pixels at zoom 19.
    expect(Math.abs(roads[0].path[1] - 300)).toBeLessThanOrEqual(1);
  },
);

test.each([
  ['another schema', vectorArchive('transportation', { class: 'minor' }), 'wrong-schema'],
  ['a cut-off file', vectorArchive('roads', STREET).subarray(0, -5), 'damaged'],
  ['a cut-off header', vectorArchive('roads', STREET).subarray(0, 60), 'damaged'],
  ['an MBTiles file', 'SQLite format 3\0', 'unknown-format'],
  ['an empty file', '', 'empty'],
  ['no file', undefined, 'missing'],
])('%s is refused with its cause', async (_, bytes, cause) => {
  const path = bytes === undefined ? join(scratchFolder(), 'none.pmtiles') : saved('town.pmtiles', bytes);
  expect(await open(path).catch((error) => problemOf('town', error))).toMatchObject({
    source: 'town',
    cause,
  });
});

test('a damaged tile is reported, and the painting goes on without it', async () => {
  const bytes = vectorArchive('roads', STREET);
  const archive = await open(saved('town.pmtiles', bytes.fill(0xff, Number(bytes.readBigUInt64LE(56)))));
  const errors = [];
  const { roads } = await archive.sheet(viewOfFix(16), 'en', (error) => errors.push(error));
  expect(roads).toEqual([]);
  expect(errors.map((error) => problemOf('town', error).cause)).toEqual(['damaged']);
});
