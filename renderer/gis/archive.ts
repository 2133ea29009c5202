/** A PMTiles basemap (PMTiles version 3), vector or raster. This module is loaded only where one is set. */
import { type Header, PMTiles, type RangeResponse, TileType } from 'pmtiles';
import { PmtilesSource, TileCache } from 'protomaps-leaflet';
import type { Bounds } from '../../shared/gis/layers.ts';
import {
  type BasemapFault,
  HEADER,
  headerFault,
  type Metadata,
  schemaFault,
} from '../../shared/gis/read/basemap.ts';
import { blankSheet, type Sheet } from '../map/paint/sheet.ts';
import { type TilePlace, tilesIn, type View } from '../map/paint/view.ts';
import { fetchMapFile, MapFileError } from './map-file.ts';
import { addVectorTile, TILE_UNITS } from './vector-tile.ts';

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

function refuseFor(fault: BasemapFault | undefined): void {
  if (fault) throw new MapFileError(fault.cause, fault.detail);
}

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
  refuseFor(headerFault(header, size));
  return { tiles, header };
}

export async function openArchive(url: string): Promise<Archive> {
  const { tiles, header } = await openWhole(url);
  const metadata = ((await tiles.getMetadata()) ?? {}) as Metadata;
  const vector = header.tileType === TileType.Mvt;
  refuseFor(schemaFault(header, metadata));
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
