/** What makes a PMTiles archive (version 3) unfit to be a basemap. The screen and `doctor` judge by the same rules. */
import { Compression, type Header, TileType } from 'pmtiles';
import type { MapProblem } from '../layers.ts';

/** The header's length, and the name that it starts with (section 3). */
export const HEADER = { bytes: 127, magic: 'PMTiles' };

/** The fields that hold a road's class in Protomaps' basemap schemas 4 and 3. */
const CLASS_FIELDS = ['kind', 'pmap:kind'];

export interface Metadata {
  readonly attribution?: unknown;
  readonly vector_layers?: readonly { readonly id: string; readonly fields?: object }[];
}

export type BasemapFault = Omit<MapProblem, 'source'>;

/** The library would take a cut-off file for a good one, until a call came from the part that is lost. */
export function headerFault(header: Header, size: number): BasemapFault | undefined {
  const needed = header.tileDataOffset + (header.tileDataLength ?? 0);
  if (size < needed) return { cause: 'damaged', detail: `${size} / ${needed}` };
  if (header.tileType === TileType.Unknown || header.tileCompression > Compression.Gzip)
    return { cause: 'unknown-format', detail: Compression[header.tileCompression] };
  return undefined;
}

/** Vector tiles of another schema would draw no streets and raise no error. */
export function schemaFault(
  header: Header,
  { vector_layers: layers = [] }: Metadata,
): BasemapFault | undefined {
  if (header.tileType !== TileType.Mvt) return undefined;
  const fields = layers.find(({ id }) => id === 'roads')?.fields ?? {};
  if (CLASS_FIELDS.some((field) => field in fields)) return undefined;
  return { cause: 'wrong-schema', detail: layers.map(({ id }) => id).join(', ') || undefined };
}
