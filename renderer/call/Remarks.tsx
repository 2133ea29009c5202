import type { ReactNode } from 'react';
import type { CallPicture } from '../../shared/calls/present.ts';
import { Flag } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';
import { cautions, notes, type Remark } from './remark-words.ts';

/** Whatever else the call-taker should know. It comes last, so that its length moves nothing. */
export function Remarks({ picture }: { readonly picture: CallPicture }): ReactNode {
  const say = useSay();
  const flags = (tone: 'caution' | 'note', remarks: Remark[]): ReactNode =>
    [...new Set(remarks)].map(
      (remark) =>
        remark && (
          <Flag key={remark} tone={tone}>
            {remark}
          </Flag>
        ),
    );
  return (
    <div className="remarks">
      {flags('caution', cautions(say, picture))}
      {flags('note', notes(say, picture))}
    </div>
  );
}
