/** The attributes of a Shapefile: a dBASE table. Only the fields that we read are decoded. */
import { type ByteReader, viewOf } from './byte-reader.ts';
import { type Decoder, dbfDecoder } from './dbf-encoding.ts';
import { type Field, type Fields, fieldOf, setField } from './fields.ts';
import { Refusal } from './refusal.ts';

const HEADER_BYTES = 32;
const DESCRIPTOR_BYTES = 32;
const NAME_BYTES = 11;
const END_OF_DESCRIPTORS = 0x0d;
const DELETED = 0x2a;
const SPACE = 0x20;
const SPACES = 0x20202020;

interface Column {
  readonly name: string;
  readonly field: Field | undefined;
  readonly isNumber: boolean;
  readonly start: number;
  readonly end: number;
}

export interface Table {
  readonly count: number;
  readonly columns: readonly string[];
  next(): Promise<Fields | 'deleted'>;
}

function columnsOf(descriptors: Uint8Array, decode: Decoder): Column[] {
  const columns: Column[] = [];
  for (let at = 0; at + DESCRIPTOR_BYTES <= descriptors.length; at += DESCRIPTOR_BYTES) {
    if (descriptors[at] === END_OF_DESCRIPTORS) break;
    const padded = descriptors.subarray(at, at + NAME_BYTES);
    const name = decode(padded.subarray(0, padded.includes(0) ? padded.indexOf(0) : NAME_BYTES));
    const isNumber = 'NF'.includes(String.fromCharCode(descriptors[at + NAME_BYTES] as number));
    // A record's first byte is its deletion mark.
    const start = columns.at(-1)?.end ?? 1;
    columns.push({
      name,
      field: fieldOf(name),
      isNumber,
      start,
      end: start + (descriptors[at + 16] as number),
    });
  }
  return columns;
}

/** NENA's fields are up to 254 bytes wide and nearly all padding, so it is passed over four bytes at a time. */
function endOfValue(record: DataView, { start, end }: Column): number {
  let at = end;
  while (at - 4 >= start && record.getUint32(at - 4) === SPACES) at -= 4;
  while (at > start && record.getUint8(at - 1) <= SPACE) at--;
  return at;
}

/** A decoder costs more to call than a short ASCII value costs to read. */
function textOf(record: Uint8Array, start: number, end: number, decode: Decoder): string {
  let text = '';
  for (let at = start; at < end; at++) {
    const byte = record[at] as number;
    if (byte > 127) return decode(record.subarray(start, end));
    text += String.fromCharCode(byte);
  }
  return text;
}

function fieldsOf(record: Uint8Array, columns: readonly Column[], decode: Decoder): Fields {
  const view = viewOf(record);
  const fields: Fields = {};
  for (const column of columns) {
    const end = column.field ? endOfValue(view, column) : column.start;
    if (!column.field || end === column.start) continue;
    const text = textOf(record, column.start, end, decode);
    // A civic number in a decimal column is written `12.000000`.
    setField(fields, column.field, column.isNumber ? String(Number(text)) : text);
  }
  return fields;
}

export async function openTable(reader: ByteReader, name: string, cpg: string | undefined): Promise<Table> {
  const header = viewOf(await reader.take(HEADER_BYTES));
  if (header.byteLength < HEADER_BYTES) throw new Refusal('damaged', name);
  const decode = dbfDecoder(cpg, header.getUint8(29));
  const recordBytes = header.getUint16(10, true);
  const columns = columnsOf(await reader.take(Math.max(0, header.getUint16(8, true) - HEADER_BYTES)), decode);
  if ((columns.at(-1)?.end ?? 1) > recordBytes) throw new Refusal('damaged', name);
  let count = 0;
  return {
    count: header.getUint32(4, true),
    columns: columns.map((column) => column.name),
    async next() {
      const record = await reader.take(recordBytes);
      count++;
      if (record.length < recordBytes) throw new Refusal('damaged', `${name} #${count}`);
      return record[0] === DELETED ? 'deleted' : fieldsOf(record, columns, decode);
    },
  };
}
