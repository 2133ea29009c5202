/** The one way out for rows, from the screen and from the command line. */
import type { Language } from '../bridge/vocabulary.ts';
import { csvWriter } from './csv.ts';
import type { Format, TableFormat } from './formats.ts';
import { GEOJSON_WRITER } from './geojson.ts';
import { kmlWriter } from './kml.ts';
import { type ExportedLocation, LOCATIONS } from './locations.ts';
import type { Table, Writer } from './table.ts';

export function tableWriter<Row>(table: Table<Row>, format: TableFormat, language: Language): Writer<Row> {
  if (format === 'csv') return csvWriter(table, language);
  return { head: '', row: (row) => `${JSON.stringify(row)}\n`, tail: '' };
}

export function locationWriter(format: Format, language: Language): Writer<ExportedLocation> {
  if (format === 'geojson') return GEOJSON_WRITER;
  return format === 'kml' ? kmlWriter(language) : tableWriter(LOCATIONS, format, language);
}

/** A file's text, a row at a time. If the rows fail it has no tail, so a map file that was cut short never parses. */
export async function* writeRows<Row>(
  writer: Writer<Row>,
  rows: AsyncIterable<Row> | Iterable<Row>,
): AsyncGenerator<string> {
  let index = 0;
  if (writer.head) yield writer.head;
  for await (const row of rows) yield writer.row(row, index++);
  if (writer.tail) yield writer.tail;
}
