/** Reads one of a centre's GIS files: GeoJSON or a zipped Shapefile, with NENA's fields or OpenStreetMap's tags. */
import type { Feature, LayerKind, MapProblem } from '../layers.ts';
import { ByteReader } from './byte-reader.ts';
import { formatOf, TELLING_BYTES } from './format.ts';
import { readGeoJson } from './geojson.ts';
import { LayerSieve } from './layer-sieve.ts';
import { Refusal } from './refusal.ts';
import type { RowSink } from './row.ts';
import { readZippedShapefile } from './shapefile.ts';

export interface LayerReading {
  /** When false, the features already handed over must be thrown away. */
  readonly usable: boolean;
  readonly count: number;
  readonly problems: MapProblem[];
}

/** Anything but a refusal is the source of the bytes failing. */
function refusalOf(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const { code, message } = Object(error) as { code?: unknown; message?: unknown };
  if (code === 'ENOENT') return new Refusal('missing');
  return new Refusal('unreadable', typeof code === 'string' ? code : String(message ?? error));
}

/** Never rejects. Given `now`, in milliseconds since 1970, it leaves out features that are not in force then. */
export async function readLayer(
  { kind, name }: { readonly kind: LayerKind; readonly name: string },
  bytes: AsyncIterable<Uint8Array>,
  onFeature: (feature: Feature) => void,
  now?: number,
): Promise<LayerReading> {
  const sieve = new LayerSieve(kind, onFeature, now);
  const sink: RowSink = (row, projection) => sieve.add(row, projection);
  let reader: ByteReader | undefined;
  try {
    reader = new ByteReader(bytes);
    if (formatOf(await reader.peek(TELLING_BYTES)) === 'zip') await readZippedShapefile(reader, kind, sink);
    else await readGeoJson(reader, sink);
    const { count, skipped } = sieve.finish();
    const problems: MapProblem[] = skipped
      ? [{ source: name, cause: 'features-skipped', detail: skipped }]
      : [];
    return { usable: true, count, problems };
  } catch (error) {
    const { cause, detail } = refusalOf(error);
    return { usable: false, count: 0, problems: [{ source: name, cause, ...(detail ? { detail } : {}) }] };
  } finally {
    await reader?.close();
  }
}
