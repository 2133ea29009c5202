/** A generated city, 27 km square, as GeoJSON with NENA-STA-006 field names. */
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Ground } from '../../shared/gis/atlas/ground.ts';

export const SEGMENTS = 100_000;
export const ADDRESSES = 500_000;
export const BLOCKS = 224;

const BLOCK_METRES = 120;
const BLOCKS_A_ZONE = 16;
const SYLLABLES = 'al ber cor dun el fen gar hol is kel lor mar nor pem ros tal'.split(' ');
const ground = new Ground({ latitude: 46, longitude: -64 });

const times = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Longitude and latitude at a number of blocks east and north. The grid is bent, so that no road is straight. */
export function position(x, y) {
  const east = x * BLOCK_METRES + 25 * Math.sin(y * 0.9);
  const north = y * BLOCK_METRES + 25 * Math.sin(x * 0.7);
  const { longitude, latitude } = ground.placeAt({ east, north });
  return [Number(longitude.toFixed(7)), Number(latitude.toFixed(7))];
}

const nameOf = (number) =>
  [...number.toString(16).padStart(3, '0')]
    .map((digit) => SYLLABLES[Number.parseInt(digit, 16)])
    .join('')
    .replace(/^./, (initial) => initial.toUpperCase());

const feature = (properties, type, coordinates) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});

/** One block of road. `at` gives a position along it and to its left. A street changes its name every 28 blocks. */
function segment(index) {
  const [isAvenue, block, line] = [index % 2, (index >> 1) % BLOCKS, Math.floor(index / 2 / BLOCKS)];
  const street = {
    St_Name: nameOf(line * 8 + Math.floor(block / 28)),
    St_PosTyp: isAvenue ? 'Avenue' : 'Street',
  };
  const at = (along, left = 0) =>
    isAvenue ? position(line - left, block + along) : position(block + along, line + left);
  return { street, line, at, first: 100 * (block + 1), town: `${nameOf(line >> 5)}ton` };
}

function road(index) {
  const { street, line, at, first, town } = segment(index);
  const RoadClass = line % 64 === 0 ? 'Primary' : line % 8 === 0 ? 'Secondary' : 'Local';
  const left = { FromAddr_L: first + 1, ToAddr_L: first + 99, Parity_L: 'O', IncMuni_L: town };
  const right = { FromAddr_R: first, ToAddr_R: first + 98, Parity_R: 'E', IncMuni_R: town };
  const properties = {
    NGUID: `urn:emergency:uid:gis:RCL:${index}:city.example`,
    ...street,
    ...left,
    ...right,
    RoadClass,
  };
  return feature(
    properties,
    'LineString',
    times(6, (step) => at(step / 5)),
  );
}

export function address(index) {
  const { street, at, first, town } = segment(Math.floor(index / (ADDRESSES / SEGMENTS)));
  const offset = 20 + 15 * (index % (ADDRESSES / SEGMENTS));
  const properties = {
    NGUID: `urn:emergency:uid:gis:SSAP:${index}:city.example`,
    Add_Number: first + offset,
    ...street,
    Inc_Muni: town,
    Post_Comm: town,
    Country: 'CA',
  };
  return feature(properties, 'Point', at(offset / 100, offset % 2 ? 0.12 : -0.12));
}

/** A square of blocks, with a vertex every 30 m. */
function square(name, x, y, size) {
  const side = (make) => times(size * 4, (step) => make(step / 4));
  const ring = [
    ...side((step) => position(x + step, y)),
    ...side((step) => position(x + size, y + step)),
    ...side((step) => position(x + size - step, y + size)),
    ...side((step) => position(x, y + size - step)),
    position(x, y),
  ];
  return feature({ DsplayName: name }, 'Polygon', [ring]);
}

function zones(trade, size) {
  const across = BLOCKS / size;
  const zone = (index) =>
    square(`${nameOf(index)} ${trade}`, (index % across) * size, Math.floor(index / across) * size, size);
  return [across ** 2, zone];
}

const LAYERS = {
  roads: [SEGMENTS, road],
  addresses: [ADDRESSES, address],
  // In parts, which is harder than one outline: the lines between them are not the area's edge.
  boundary: zones('County', BLOCKS / 2),
  police: zones('Police', BLOCKS_A_ZONE * 2),
  fire: zones('Fire', BLOCKS_A_ZONE),
  ems: zones('Ambulance', BLOCKS_A_ZONE * 2),
};

function* collection(count, make) {
  yield '{"type":"FeatureCollection","features":[\n';
  for (let index = 0; index < count; index++) yield `${index ? ',' : ''}${JSON.stringify(make(index))}\n`;
  yield ']}\n';
}

/** Gives the `map.layers` setting. */
export async function writeCity(folder) {
  const layers = Object.keys(LAYERS).map((kind) => ({ kind, path: join(folder, `${kind}.geojson`) }));
  for (const { kind, path } of layers) {
    await pipeline(collection(...LAYERS[kind]), createWriteStream(path, { highWaterMark: 1 << 20 }));
  }
  return layers;
}
