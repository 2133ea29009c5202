/** Where a screen gets its map data. Every `url` is a path on the screen's own host, which alone reads files and tile servers. */
import type { LayerKind } from './layers.ts';

export interface LayerSource {
  readonly kind: LayerKind;
  /** As the settings name it, for notices. */
  readonly name: string;
  readonly url: string;
}

export type BasemapSource = {
  readonly name: string;
  readonly url: string;
} /** The host answers Range requests. */ & (
  | { readonly kind: 'pmtiles' }
  /** `url` holds `{z}`, `{x}` and `{y}`. */
  | { readonly kind: 'xyz'; readonly maxZoom: number }
);

export interface MapSources {
  readonly layers: readonly LayerSource[];
  readonly basemap?: BasemapSource;
  /** Plain text. A PMTiles file brings its own too. */
  readonly attribution?: string;
}

export const NO_MAP: MapSources = { layers: [] };
