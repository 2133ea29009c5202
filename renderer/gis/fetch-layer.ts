import { type Layer, layerBuilder } from '../../shared/gis/atlas/atlas.ts';
import type { MapProblem } from '../../shared/gis/layers.ts';
import { readLayer } from '../../shared/gis/read/read-layer.ts';
import type { LayerSource } from '../../shared/gis/sources.ts';
import { fetchMapFile, problemOf } from './map-file.ts';

export interface FetchedLayer {
  /** Absent when the file cannot be used. */
  readonly layer?: Layer;
  readonly problems: readonly MapProblem[];
}

/** Lets waiting questions in between chunks. A stream that has run ahead would otherwise never yield. */
async function* chunksOf(body: Response['body']): AsyncIterable<Uint8Array> {
  if (!body) return;
  const reader = body.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield next.value;
      await new Promise((resume) => setTimeout(resume));
    }
  } finally {
    await reader.cancel();
  }
}

/** Never rejects. */
export async function fetchLayer(source: LayerSource): Promise<FetchedLayer> {
  try {
    const { body } = await fetchMapFile(source.url);
    const builder = layerBuilder(source.kind);
    const { usable, problems } = await readLayer(
      source,
      chunksOf(body),
      (feature) => builder.add(feature),
      Date.now(),
    );
    return { layer: usable ? builder.finish() : undefined, problems };
  } catch (error) {
    return { problems: [problemOf(source.name, error)] };
  }
}
