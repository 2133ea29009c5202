import { type ReactNode, useState } from 'react';
import { type List, TABLE_FORMATS, type TableFormat } from '../../../shared/export/formats.ts';
import { describePeriod, type Period } from '../../../shared/export/period.ts';
import type { Table } from '../../../shared/export/table.ts';
import { tableWriter, writeRows } from '../../../shared/export/write.ts';
import { useSay } from '../../text/catalogue.ts';
import { ExportForm } from '../export/ExportForm.tsx';
import type { Job } from '../export/run-export.ts';

const ROWS_AT_A_TIME = 25;

interface Props<Row> {
  readonly list: List;
  readonly title: string;
  readonly exportLabel: string;
  readonly period: Period;
  readonly table: Table<Row>;
  /** Oldest first, as they are exported. The screen shows the newest first. */
  readonly rows: readonly Row[];
  readonly headings: readonly string[];
  cells(row: Row, index: number): ReactNode;
}

export function AuditList<Row extends { readonly id: string; readonly workstations?: string }>(
  props: Props<Row>,
): ReactNode {
  const { list, title, exportLabel, period, table, rows, headings, cells } = props;
  const say = useSay();
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  const left = Math.max(0, rows.length - shown);
  const job: Job<TableFormat> = {
    list,
    subject: describePeriod(period),
    choose: async (format) => ({
      count: rows.length,
      write: (language) => writeRows(tableWriter(table, format, language), rows),
    }),
  };
  return (
    <section aria-label={title}>
      <header>
        <h3>
          {title} <span className="muted">{rows.length.toLocaleString(say.locale)}</span>
        </h3>
        <ExportForm label={exportLabel} formats={TABLE_FORMATS} job={job} />
      </header>
      {rows.length === 0 ? (
        <p className="muted">{say('audit.none')}</p>
      ) : (
        <table>
          <thead>
            <tr>
              {headings.map((heading) => (
                <th key={heading} scope="col" className="label">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows
              .slice(left)
              .map((row, index) => <tr key={`${row.workstations} ${row.id}`}>{cells(row, left + index)}</tr>)
              .reverse()}
          </tbody>
        </table>
      )}
      {left > 0 && (
        <button type="button" onClick={() => setShown(shown + ROWS_AT_A_TIME)}>
          {say('audit.more', { number: left })}
        </button>
      )}
    </section>
  );
}
