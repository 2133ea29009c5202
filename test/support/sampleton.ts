/** A few model-written streets around the fix that `fix()` sends, as a centre's own GeoJSON files. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './scratch-folder.ts';

/** Longitude and latitude, so many metres east and north of that fix. */
const at = (east, north) => [-63.12789 + east / 77_140, 46.23456 + north / 111_156];

export function fixAt(east, north, uncertainty) {
  const [longitude, latitude] = at(east, north).map((degrees) => degrees.toFixed(5));
  return { latitude, longitude, uncertainty: String(uncertainty) };
}

const feature = (properties, type, coordinates) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
const road = (name, ...points) =>
  feature(
    { name, highway: 'residential' },
    'LineString',
    points.map((point) => at(...point)),
  );
const house = (number, east, north) =>
  feature(
    { 'addr:housenumber': number, 'addr:street': 'Maple Street North', 'addr:city': 'Sampleton' },
    'Point',
    at(east, north),
  );
const strip = (name, west, east) =>
  feature({ name }, 'Polygon', [
    [at(west, -900), at(east, -900), at(east, 900), at(west, 900), at(west, -900)],
  ]);

const LAYERS = {
  roads: [
    road('Maple Street North', [-900, 30], [80, 30], [900, 30]),
    road('Quarry Road', [80, -900], [80, 30], [80, 900]),
  ],
  addresses: [house('140', 0, 50), house('142', -60, 60), house('144', -120, 50), house('900', 800, 50)],
  boundary: [strip('Sampleton', -900, 900)],
  police: [strip('Sampleton Police', -900, 900)],
  fire: [strip('Sampleton Fire', -900, 100), strip('Quarry Hill Fire', 100, 900)],
  ems: [strip('Harbour Paramedics', -900, 900)],
};

/** The `map` setting. */
export function sampleton() {
  const folder = scratchFolder();
  const layers = Object.entries(LAYERS).map(([kind, features]) => {
    const path = join(folder, `${kind}.geojson`);
    writeFileSync(path, JSON.stringify({ type: 'FeatureCollection', features }));
    return { kind, path };
  });
  return { layers };
}
