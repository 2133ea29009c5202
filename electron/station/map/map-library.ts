/** The map data that the settings name. A screen asks by a path that is given out here, and never by a file's. */
import { resolve } from 'node:path';
import { MAP_PATH, type MapAnswer, type MapRequest } from '../../../shared/bridge/bridge.ts';
import type { BasemapSource, MapSources } from '../../../shared/gis/sources.ts';
import type { Clock } from '../../../shared/time.ts';
import { type MapSettings, mapSchema } from '../settings/map-schema.ts';
import { NOT_CONFIGURED } from './answers.ts';
import { Lanes } from './lanes.ts';
import { serveMapFile } from './map-file.ts';
import { isAddress, readTile } from './tile-address.ts';
import { TileServer } from './tile-server.ts';

/** With one more for the tile server's name, this leaves the journal one of Node's four threads at the worst. */
const FILE_LANES = 2;
const TILES_PATH = `${MAP_PATH}tiles/`;

export interface MapLibrary {
  readonly sources: MapSources;
  read(request: MapRequest): Promise<MapAnswer>;
  close(): void;
}

/** Touches no file and no server until a screen asks. */
export function openMapLibrary(settings: MapSettings | undefined, clock: Clock): MapLibrary {
  const { layers, basemap, attribution, maxZoom, folder } = settings ?? mapSchema.parse({});
  const lanes = new Lanes(FILE_LANES, clock);
  const tiles = basemap && isAddress(basemap) ? new TileServer(basemap, clock) : undefined;
  const files = new Map<string, string>();

  function offer(path: string, as: string): { name: string; url: string } {
    files.set(MAP_PATH + as, resolve(folder, path));
    return { name: path, url: MAP_PATH + as };
  }

  function offerBasemap(path: string): BasemapSource {
    return tiles
      ? { kind: 'xyz', name: tiles.origin, url: `${TILES_PATH}{z}/{x}/{y}`, maxZoom }
      : { kind: 'pmtiles', ...offer(path, 'basemap') };
  }

  return {
    sources: {
      layers: layers.map(({ kind, path }, index) => ({ kind, ...offer(path, `layers/${index}`) })),
      ...(basemap && { basemap: offerBasemap(basemap) }),
      ...(attribution && { attribution }),
    },
    async read(request: MapRequest): Promise<MapAnswer> {
      const { pathname } = request;
      const file = files.get(pathname);
      if (file) return serveMapFile(file, request, lanes);
      const tile = pathname.startsWith(TILES_PATH) && readTile(pathname.slice(TILES_PATH.length), maxZoom);
      return tiles && tile ? tiles.serve(tile) : NOT_CONFIGURED;
    },
    close: () => tiles?.close(),
  };
}
