/** A zipped Shapefile. The archive is held, since its directory comes last, and its shapes and table stream side by side. */
import { decodeText } from '../../text/decode.ts';
import type { LayerKind } from '../layers.ts';
import { ByteReader, joined } from './byte-reader.ts';
import { chooseShapefile } from './choose-shapefile.ts';
import { openTable, type Table } from './dbf.ts';
import { projectionOf } from './projection.ts';
import { listed, MIB, Refusal, tooLarge } from './refusal.ts';
import type { Projection, RowSink } from './row.ts';
import { openShapes, type Shapes } from './shp.ts';
import { entriesOf, type ZipEntry } from './zip.ts';

const MOST_ARCHIVE_BYTES = 256 * MIB;
const MOST_SHAPE_BYTES = 512 * MIB;
/** 500,000 address points with all of NENA's fields at full width are about 2 GiB, nearly all of it spaces. */
const MOST_TABLE_BYTES = 4000 * MIB;
const MOST_TEXT_BYTES = MIB;

async function whole(chunks: AsyncIterable<Uint8Array>, limit: number): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > limit) throw tooLarge(limit);
    pieces.push(chunk);
  }
  return joined(pieces);
}

async function textOf(entry: ZipEntry | undefined): Promise<string | undefined> {
  return entry && decodeText(await whole(entry.open(), MOST_TEXT_BYTES)).text.trim();
}

function open(entry: ZipEntry, limit: number): ByteReader {
  if (entry.size > limit) throw tooLarge(limit);
  return new ByteReader(entry.open());
}

/** Shapes and records are paired by their order alone, so a difference in number would put names on the wrong roads. */
async function pair(shapes: Shapes, table: Table, projection: Projection, sink: RowSink): Promise<void> {
  if (shapes.kind === 'MultiPatch') throw new Refusal('wrong-geometry', shapes.kind);
  const columns = (): readonly string[] => table.columns;
  let count = 0;
  for (let parts = await shapes.next(); parts; parts = await shapes.next()) {
    if (++count > table.count) continue;
    const fields = await table.next();
    if (fields !== 'deleted') sink({ parts, fields, columns }, projection);
  }
  if (count !== table.count) throw new Refusal('damaged', `.shp ${count} ≠ .dbf ${table.count}`);
}

export async function readZippedShapefile(reader: ByteReader, kind: LayerKind, sink: RowSink): Promise<void> {
  const entries = entriesOf(await whole(reader.rest(), MOST_ARCHIVE_BYTES));
  const shp = await chooseShapefile(entries, kind);
  const pathOf = (extension: string): string => shp.path.slice(0, -'shp'.length) + extension;
  const nameOf = (extension: string): string => listed([pathOf(extension)]);
  const beside = (extension: string): ZipEntry | undefined =>
    entries.find(({ path }) => path.toLowerCase() === pathOf(extension).toLowerCase());

  const dbf = beside('dbf');
  if (!dbf) throw new Refusal('missing', nameOf('dbf'));
  const prj = await textOf(beside('prj'));
  if (!prj) throw new Refusal('no-projection', nameOf('prj'));
  const projection = projectionOf(prj);

  const readers = [open(shp, MOST_SHAPE_BYTES), open(dbf, MOST_TABLE_BYTES)] as const;
  try {
    const shapes = await openShapes(readers[0], nameOf('shp'));
    const table = await openTable(readers[1], nameOf('dbf'), await textOf(beside('cpg')));
    await pair(shapes, table, projection, sink);
    // A checksum is verified only at the end of its entry.
    for (const each of readers) while ((await each.take(MIB)).length > 0);
  } finally {
    for (const each of readers) await each.close();
  }
}
