import type { ReactNode } from 'react';
import type { FieldGroup } from './record-fields.ts';

/** Labelled values, on the screen or on paper. */
export function FieldList({ fields }: Pick<FieldGroup, 'fields'>): ReactNode {
  return (
    <dl>
      {fields.map(([label, value], index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a message may repeat a field, and rows hold no state.
        <div key={index}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
