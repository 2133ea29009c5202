/** An export's text, folded from one journal's entries. */
import type { Language } from '../bridge/vocabulary.ts';
import { samePosition } from '../calls/identity.ts';
import type { Entry } from '../journal/entry.ts';
import { type DiscrepancyRow, discrepancyRow } from '../log/rows.ts';
import { settledHandled } from '../log/settled-handled.ts';
import { settledLookups } from '../log/settled-lookups.ts';
import { settledRows } from '../log/settled-rows.ts';
import { DISCREPANCIES, exportedDiscrepancy, exportedLookup, LOOKUPS } from './audit.ts';
import { type Format, isTableFormat, type List } from './formats.ts';
import { exportedHandling, HANDLINGS } from './handled.ts';
import { exportedLocation, LOCATIONS } from './locations.ts';
import { isWithin, type Period } from './period.ts';
import type { Provenance, Table } from './table.ts';
import { locationWriter, tableWriter, writeRows } from './write.ts';

export interface Selection {
  readonly list: List;
  readonly format: Format;
  readonly language: Language;
  readonly period: Period;
  readonly position?: string;
}

export interface Source {
  readonly entries: AsyncIterable<Entry>;
  /** Asked for each row, since a journal says that it is for training only as it is read. */
  provenance(): Provenance;
  onSkipped(entry: Entry, defect: unknown): void;
}

async function* discrepancies(entries: AsyncIterable<Entry>): AsyncGenerator<DiscrepancyRow> {
  for await (const entry of entries) if (entry.type === 'discrepancy') yield discrepancyRow(entry);
}

export function exportJournal(source: Source, selection: Selection): AsyncIterable<string> {
  const { entries, provenance, onSkipped } = source;
  const { list, format, language, period, position } = selection;

  async function* selected<Item, Row extends { readonly position: string | null }>(
    items: AsyncIterable<Item>,
    rowOf: (item: Item, from: Provenance) => Row | undefined,
    table: Table<Row>,
  ): AsyncGenerator<Row> {
    for await (const item of items) {
      const row = rowOf(item, provenance());
      if (!row) continue;
      const atPosition = position === undefined || samePosition(position, row.position ?? undefined);
      if (atPosition && isWithin(period, table.timeOf(row))) yield row;
    }
  }

  if (list === 'locations') {
    const rows = selected(settledRows(entries, onSkipped), exportedLocation, LOCATIONS);
    return writeRows(locationWriter(format, language), rows);
  }
  if (!isTableFormat(format)) throw new RangeError(`The ${list} list cannot be written as ${format}`);
  if (list === 'reverse-ali') {
    const rows = selected(settledLookups(entries, onSkipped), exportedLookup, LOOKUPS);
    return writeRows(tableWriter(LOOKUPS, format, language), rows);
  }
  if (list === 'handled') {
    const rows = selected(settledHandled(entries, onSkipped), exportedHandling, HANDLINGS);
    return writeRows(tableWriter(HANDLINGS, format, language), rows);
  }
  const rows = selected(discrepancies(entries), exportedDiscrepancy, DISCREPANCIES);
  return writeRows(tableWriter(DISCREPANCIES, format, language), rows);
}
