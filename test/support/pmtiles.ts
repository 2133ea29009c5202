/** Writes a PMTiles 3 archive of one tile, from that specification and Mapbox Vector Tile 2.1. It shares no code with the product. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { zxyToTileId } from 'pmtiles';
import { scratchFolder } from './scratch-folder.ts';

const LEVEL = 14;
const EXTENT = 4096;

/** The fix that `fix()` sends, in tiles. */
const FIX = [
  0.5 - 63.12789 / 360,
  0.5 - Math.asinh(Math.tan((46.23456 * Math.PI) / 180)) / (2 * Math.PI),
].map((share) => share * 2 ** LEVEL);
const [COLUMN, ROW] = FIX.map(Math.floor);

const varint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))]);
const zigzag = (value) => (value < 0 ? -2 * value - 1 : 2 * value);
const whole = (field, value) => [field * 8, ...varint(value)];
const nested = (field, bytes) => [field * 8 + 2, ...varint(bytes.length), ...bytes];
const text = (field, value) => nested(field, [...Buffer.from(value)]);

/** A layer with one line, which runs from west to east just north of the fix. */
function vectorTile(layer, properties) {
  const entries = Object.entries(properties);
  const geometry = [9, 0, zigzag(Math.round((FIX[1] - ROW) * EXTENT) - 50), 10, zigzag(EXTENT), 0];
  const tags = entries.flatMap((_, index) => [index, index]);
  return Buffer.from(
    nested(3, [
      ...whole(15, 2),
      ...text(1, layer),
      ...nested(2, [...nested(2, tags), ...whole(3, 2), ...nested(4, geometry.flatMap(varint))]),
      ...entries.flatMap(([key, value]) => [...text(3, key), ...nested(4, text(1, value))]),
      ...whole(5, EXTENT),
    ]),
  );
}

/** One pixel of one colour. */
export function png(colour) {
  const chunk = (name, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(name), Buffer.from(data), Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', [0, 0, 0, 1, 0, 0, 0, 1, 8, 2, 0, 0, 0]),
    chunk('IDAT', deflateSync(Buffer.from([0, ...colour]))),
    chunk('IEND', []),
  ]);
}

function archive(tileType, tile, metadata) {
  const directory = Buffer.from([1, zxyToTileId(LEVEL, COLUMN, ROW), 1, tile.length, 1].flatMap(varint));
  const sections = [directory, Buffer.from(JSON.stringify(metadata)), Buffer.alloc(0), tile];
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  let offset = header.length;
  for (const [index, { length }] of sections.entries()) {
    header.writeBigUInt64LE(BigInt(offset), 8 + 16 * index);
    header.writeBigUInt64LE(BigInt(length), 16 + 16 * index);
    offset += length;
  }
  header.set([1, 1, 1, tileType, LEVEL, LEVEL], 96);
  for (const [index, degrees] of [-63.14, 46.225, -63.115, 46.245].entries()) {
    header.writeInt32LE(Math.round(degrees * 1e7), 102 + 4 * index);
  }
  return Buffer.concat([header, ...sections]);
}

export function vectorArchive(layer, properties, attribution) {
  const fields = Object.fromEntries(Object.keys(properties).map((key) => [key, 'String']));
  return archive(1, vectorTile(layer, properties), { attribution, vector_layers: [{ id: layer, fields }] });
}

export const rasterArchive = (colour) => archive(2, png(colour), {});

/** Gives the path. */
export function saved(name, bytes) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  return path;
}
