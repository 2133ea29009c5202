import type { ReactNode } from 'react';
import type { AliRecord } from '../../shared/ali/record.ts';
import type { CallPicture } from '../../shared/calls/present.ts';
import { locationRow } from '../../shared/log/rows.ts';
import { LocationList } from '../log/LocationList.tsx';
import { useSay } from '../text/catalogue.ts';
import { FieldList } from './FieldList.tsx';
import { Remarks } from './Remarks.tsx';
import { recordFields } from './record-fields.ts';

export function RecordFields({ record }: { readonly record: AliRecord }): ReactNode {
  const say = useSay();
  return recordFields(say, record).map(({ title, fields }) => (
    <div key={title} className="field-group">
      <h3 className="label">{title}</h3>
      <FieldList fields={fields} />
    </div>
  ));
}

/** Takes the place of the lower half only: where the caller is, and their number, stay in sight. */
export function AllFields({ picture }: { readonly picture: CallPicture }): ReactNode {
  const say = useSay();
  const { call, record, flaws } = picture;
  const locations = call.reports.flatMap((report) => locationRow(call, report) ?? []);
  const problems = new Set(flaws.flatMap((flaw) => (flaw.kind === 'invalid' ? flaw.problems : [])));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it (WCAG 2.2, 2.1.1).
    <div className="caller-detail" tabIndex={0}>
      <Remarks picture={picture} />
      <div className="field-group">
        <h3 className="label">{say('fields.history')}</h3>
        <LocationList locations={locations} preview={call.preview} />
      </div>
      <RecordFields record={record} />
      {problems.size > 0 && (
        <div className="field-group">
          <h3 className="label">{say('fields.problems')}</h3>
          {[...problems].map((problem) => (
            <p key={problem}>{problem}</p>
          ))}
        </div>
      )}
    </div>
  );
}
