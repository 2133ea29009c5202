/** A PMTiles basemap (PMTiles version 3), vector or raster. This module is loaded only where one is set. */
import { Compression, type Header, PMTiles, type RangeResponse, TileType } from 'pmtiles';
import { PmtilesSource, TileCache } from 'protomaps-leaflet';
import type { Bounds } from '../../shared/gis/layers.ts';
import { blankSheet, type Sheet } from '../map/paint/sheet.ts';
import { type TilePlace, tilesIn, type View } from '../map/paint/view.ts';
import { fetchMapFile, MapFileError } from './map-file.ts';
import { addVectorTile, TILE_UNITS } from './vector-tile.ts';

/** The header's length, and the name that it starts with (section 3). */
const HEADER = { bytes: 127, magic: 'PMTiles' };

/** The fields that hold a road's class in Protomaps' basemap schemas 4 and 3. */
const CLASS_FIELDS = ['kind', 'pmap:kind'];

interface Metadata {
  readonly attribution?: unknown;
  readonly vector_layers?: readonly { readonly id: string; readonly fields?: object }[];
}

export interface Archive {
  readonly bounds: Bounds;
  /** As the file has it, which is often HTML. */
  readonly attribution?: string;
  /** A tile that cannot be read is reported and left out. Past its last level, the archive is enlarged. */
  sheet(view: View, language: string, report: (error: unknown) => void): Promise<Sheet>;
}

function fetchRange(url: string, offset: number, length: number): Promise<Response> {
  return fetchMapFile(url, { range: `bytes=${offset}-${offset + length - 1}` });
}

/** The library would take a cut-off file for a good one, until a call came from the part that is lost. */
async function openWhole(url: string): Promise<{ tiles: PMTiles; header: Header }> {
  const start = await fetchRange(url, 0, HEADER.bytes);
  const size = Number(start.headers.get('content-range')?.split('/')[1]);
  if (!(await start.text()).startsWith(HEADER.magic)) throw new MapFileError('unknown-format');
  const tiles = new PMTiles({
    getKey: (): string => url,
    getBytes: async (offset: number, length: number): Promise<RangeResponse> => ({
      data: await (await fetchRange(url, offset, length)).arrayBuffer(),
    }),
  });
  const header = await tiles.getHeader();
  const needed = header.tileDataOffset + (header.tileDataLength ?? 0);
  if (size < needed) throw new MapFileError('damaged', `${size} / ${needed}`);
  if (header.tileType === TileType.Unknown || header.tileCompression > Compression.Gzip) {
    throw new MapFileError('unknown-format', Compression[header.tileCompression]);
  }
  return { tiles, header };
}

/** Tiles of another schema would draw no streets and raise no error. */
function checkSchema({ vector_layers: layers = [] }: Metadata): void {
  const fields = layers.find(({ id }) => id === 'roads')?.fields ?? {};
  if (CLASS_FIELDS.some((field) => field in fields)) return;
  throw new MapFileError('wrong-schema', layers.map(({ id }) => id).join(', ') || undefined);
}

export async function openArchive(url: string): Promise<Archive> {
  const { tiles, header } = await openWhole(url);
  const metadata = ((await tiles.getMetadata()) ?? {}) as Metadata;
  const vector = header.tileType === TileType.Mvt;
  if (vector) checkSchema(metadata);
  const features = new TileCache(new PmtilesSource(tiles, true), TILE_UNITS);

  async function addRasterTile(sheet: Sheet, place: TilePlace): Promise<void> {
    const tile = await tiles.getZxy(place.z, place.x, place.y);
    if (tile) sheet.images.push({ ...place, image: await createImageBitmap(new Blob([tile.data])) });
  }

  const bounds: Bounds = [header.minLon, header.minLat, header.maxLon, header.maxLat];
  return {
    bounds,
    attribution: typeof metadata.attribution === 'string' ? metadata.attribution : undefined,
    async sheet(view: View, language: string, report: (error: unknown) => void): Promise<Sheet> {
      const sheet = blankSheet();
      // Vector tiles are made to be shown at 512 pixels, which is one level up from Leaflet's 256.
      const wanted = Math.round(view.zoom) - (vector ? 1 : 0);
      const level = Math.min(Math.max(wanted, header.minZoom), header.maxZoom);
      const add = async (place: TilePlace): Promise<void> =>
        vector
          ? addVectorTile(sheet, await features.get(place), place, view.zoom, language)
          : addRasterTile(sheet, place);
      await Promise.all(tilesIn(view, level, bounds).map((place) => add(place).catch(report)));
      return sheet;
    },
  };
}
