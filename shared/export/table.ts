/** What every writer knows about the rows that it is given. */

/** An `identifier` is text that may look like a number. A `flag` that is absent is false. In a cell, `json` is text. */
export type ColumnType = 'text' | 'identifier' | 'number' | 'flag' | 'json';

export type Cell = string | number | boolean | null;

/** Where a row came from. Each is absent unless it has something to say. */
export interface Provenance {
  /** The workstations whose journals hold the row, when the export spans journals. */
  readonly workstations?: string;
  readonly training?: true;
}

export interface Table<Row> {
  /** Every field, in the order that a spreadsheet shows them. */
  readonly columns: { readonly [Name in keyof Row]-?: ColumnType };
  /** The instant by which a row falls in a period. */
  timeOf(row: Row): string;
}

export const PROVENANCE_COLUMNS = { workstations: 'identifier', training: 'flag' } as const;

/** A format as three pieces of text, so that any number of rows can stream through it. */
export interface Writer<Row> {
  readonly head: string;
  row(row: Row, index: number): string;
  readonly tail: string;
}

export function cellsOf<Row>({ columns }: Table<Row>, row: Row): [name: string, value: Cell, ColumnType][] {
  return Object.entries<ColumnType>(columns).map(([name, type]) => {
    const held = row[name as keyof Row];
    const value = (type === 'json' && held ? JSON.stringify(held) : held) as Cell | undefined;
    return [name, value ?? (type === 'flag' ? false : null), type];
  });
}
