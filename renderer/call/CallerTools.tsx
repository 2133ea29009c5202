import type { ReactNode } from 'react';
import { COORDINATE_FORMATS } from '../../shared/bridge/vocabulary.ts';
import type { CallPicture } from '../../shared/calls/present.ts';
import { useView } from '../bridge/hooks.ts';
import { useReplaying } from '../bridge/replaying.ts';
import { keyed } from '../keys/keymap.ts';
import { usePreferences } from '../preferences/use-preferences.ts';
import { useSay } from '../text/catalogue.ts';
import { CopySummary } from './CopySummary.tsx';
import type { Findings } from './findings.ts';
import { summaryOf } from './summary.ts';

/** What can take the place of the panel's lower half. */
export type Detail = 'nearbyAddresses' | 'allFields';

interface Props {
  readonly picture: CallPicture;
  readonly findings: Findings;
  readonly detail?: Detail;
  readonly open: (detail?: Detail) => void;
}

/** None of these changes the call. */
export function CallerTools({ picture, findings, detail, open }: Props): ReactNode {
  const say = useSay();
  const { preferences, locked, change } = usePreferences();
  const training = useView(({ mode }) => mode === 'training');
  // A past call pasted into CAD would pass for a live one.
  const replaying = useReplaying();
  const format = preferences.coordinateFormat;
  const isLocked = 'coordinateFormat' in locked;
  const next = COORDINATE_FORMATS[COORDINATE_FORMATS.indexOf(format) + 1] ?? COORDINATE_FORMATS[0];
  const toggle = (which: Detail, label: string, disabled = false): ReactNode => (
    <button
      type="button"
      aria-expanded={detail === which}
      disabled={disabled && detail !== which}
      onClick={() => open(detail === which ? undefined : which)}
      {...keyed(which)}
    >
      {label}
    </button>
  );
  return (
    <div className="caller-tools">
      {!replaying && <CopySummary summary={() => summaryOf(say, picture, { findings, format, training })} />}
      <button
        type="button"
        disabled={isLocked}
        title={
          isLocked
            ? say('preferences.locked')
            : say('notation.next.detail', { name: say(`notation.${next}`) })
        }
        onClick={() => change({ coordinateFormat: next })}
        {...keyed('coordinateFormat')}
      >
        {say('notation.next')}
      </button>
      {toggle('nearbyAddresses', say('estimate.open'), !findings.surroundings)}
      {toggle('allFields', say('caller.allFields'))}
    </div>
  );
}
