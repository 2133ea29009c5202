import type { ReactNode } from 'react';
import './print.css';

export interface SheetPart {
  readonly title: string;
  readonly fields: readonly (readonly [label: string, value: string | undefined])[];
}

/** Any printed report, as plain text that is already in its language, so that it can pass to another window. */
export interface SheetText {
  readonly locale: string;
  readonly title: string;
  /** Above everything, such as the mark of a training report. */
  readonly warning?: string;
  /** Across the page. */
  readonly summary: readonly SheetPart[];
  /** In smaller type, in two columns. */
  readonly details: readonly SheetPart[];
  readonly footer: string;
}

function Parts({ parts }: { readonly parts: readonly SheetPart[] }): ReactNode {
  return parts.map(({ title, fields }) => (
    <section key={title}>
      <h2>{title}</h2>
      <dl>
        {fields.map(([label, value], index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a label may repeat, and a sheet never changes.
          <div key={index}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  ));
}

export function Sheet({ text }: { readonly text: SheetText }): ReactNode {
  return (
    <main className="sheet" lang={text.locale}>
      {text.warning && <p className="sheet-warning">{text.warning}</p>}
      <h1>{text.title}</h1>
      <Parts parts={text.summary} />
      <div className="sheet-details">
        <Parts parts={text.details} />
      </div>
      <footer>{text.footer}</footer>
    </main>
  );
}
