import type { ReactNode } from 'react';
import { FieldList } from '../call/FieldList.tsx';
import type { FieldGroup } from '../call/record-fields.ts';
import './print.css';

/** Any printed report, as plain text that is already in its language, so that it can pass to another window. */
export interface SheetText {
  readonly locale: string;
  readonly title: string;
  /** Above everything, such as the mark of a training report. */
  readonly warning?: string;
  /** Across the page. */
  readonly summary: readonly FieldGroup[];
  /** In smaller type, in two columns. */
  readonly details: readonly FieldGroup[];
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
