import { type TileErrorEvent, tileLayer } from 'leaflet';
import { useEffect } from 'react';
import { useMap } from 'react-leaflet';
import type { MapProblem } from '../../shared/gis/layers.ts';
import type { BasemapSource } from '../../shared/gis/sources.ts';
import { fetchMapFile, problemOf } from '../gis/map-file.ts';

interface Props {
  readonly source: Extract<BasemapSource, { kind: 'xyz' }>;
  /** Told after each batch of tiles, with nothing when all is well. */
  readonly onProblem: (problem: MapProblem | undefined) => void;
}

/** An image that fails gives no cause, so the tile is asked for once more. */
function diagnose(source: string, url: string): Promise<MapProblem> {
  return fetchMapFile(url).then(
    (): MapProblem => ({ source, cause: 'unknown-format' }),
    (error) => problemOf(source, error),
  );
}

/** Tiles from the centre's own server, by way of the host. They arrive one by one, so a slow server delays nothing else. */
export function TileServer({ source: { name, url, maxZoom }, onProblem }: Props): null {
  const map = useMap();
  useEffect(() => {
    let failed: string | undefined;
    let hasServed = false;
    let batch = 0;
    const layer = tileLayer(url, {
      maxNativeZoom: maxZoom,
      maxZoom: map.getMaxZoom(),
      noWrap: true,
      bounds: [
        [-85, -180],
        [85, 180],
      ],
    });
    layer.on({
      loading: (): void => {
        failed = undefined;
      },
      tileload: (): void => {
        hasServed = true;
      },
      tileerror: ({ tile }: TileErrorEvent): void => {
        failed = tile.src;
      },
      load: async (): Promise<void> => {
        const mine = ++batch;
        const problem = failed ? await diagnose(name, failed) : undefined;
        // A server that has some tiles and not others has only an edge.
        if (mine === batch) onProblem(problem?.cause === 'missing' && hasServed ? undefined : problem);
      },
    });
    layer.addTo(map);
    return (): void => {
      batch++;
      layer.remove();
      onProblem(undefined);
    };
  }, [map, name, url, maxZoom, onProblem]);
  return null;
}
