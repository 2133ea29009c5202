import type { ReactNode } from 'react';
import { FieldList } from '../call/FieldList.tsx';
import type { FieldGroup } from '../call/record-fields.ts';
import { MapFigure, type SheetMap } from './SheetMap.tsx';
import './print.css';

export interface SheetTable {
  readonly title: string;
  readonly columns: readonly string[];
  /** How many of the first columns never wrap. */
  readonly unbroken: number;
  readonly rows: readonly (readonly string[])[];
}

/** Any printed report, as plain text that is already in its language, so that it can pass to another window. */
export interface SheetText {
  readonly locale: string;
  readonly title: string;
  /** Above everything, such as the mark of a training report. */
  readonly warning?: string;
  /** At the top of every page, with its number, for a report that runs to several. */
  readonly runningHead?: string;
  /** Across the page. */
  readonly summary: readonly FieldGroup[];
  readonly map?: SheetMap;
  readonly tables?: readonly SheetTable[];
  /** In smaller type, in two columns. */
  readonly details: readonly FieldGroup[];
  readonly appendix?: readonly SheetTable[];
  readonly footer: string;
}

function Parts({ parts }: { readonly parts: readonly FieldGroup[] }): ReactNode {
  return parts.map(({ title, fields }) => (
    <section key={title}>
      <h2>{title}</h2>
      <FieldList fields={fields} />
    </section>
  ));
}

function Tables({ tables = [] }: { readonly tables?: readonly SheetTable[] }): ReactNode {
  return tables.map(({ title, columns, unbroken, rows }) => (
    <section key={title}>
      <h2>{title}</h2>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.join()}>
              {columns.map((column, index) => (
                <td key={column} data-unbroken={index < unbroken}>
                  {row[index]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  ));
}

export function Sheet({ text }: { readonly text: SheetText }): ReactNode {
  return (
    <main className="sheet" lang={text.locale}>
      {text.warning && <p className="sheet-warning">{text.warning}</p>}
      <h1>{text.title}</h1>
      <Parts parts={text.summary} />
      {text.map && <MapFigure map={text.map} />}
      <Tables tables={text.tables} />
      <div className="sheet-details">
        <Parts parts={text.details} />
      </div>
      <Tables tables={text.appendix} />
      <footer>{text.footer}</footer>
    </main>
  );
}
