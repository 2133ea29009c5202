import { type ReactNode, useId } from 'react';
import { Flag } from '../../layout/Flag.tsx';
import { useSay } from '../../text/catalogue.ts';
import type { Tab } from '../ReviewTabs.tsx';
import { Incomplete } from './Incomplete.tsx';
import { useScope } from './use-search.tsx';
import './coverage.css';

const SCOPES = ['centre', 'workstation'] as const;

function Choice(): ReactNode {
  const say = useSay();
  const name = useId();
  const { chosen, choose, scope, standing } = useScope();
  return (
    <div className="scope">
      <div role="radiogroup" aria-label={say('scope.title')}>
        {SCOPES.map((each) => (
          <label key={each}>
            <input type="radio" name={name} checked={each === chosen} onChange={() => choose(each)} />
            {say(`scope.${each}`)}
          </label>
        ))}
      </div>
      <div role="status">
        {scope === chosen ? (
          <p className="muted small">{say(`scope.${scope}.covers`)}</p>
        ) : (
          <Flag tone="caution">
            <strong>{say('scope.onlyLocal')}</strong> {say(`refusal.${standing.refusal ?? 'centre-failed'}`)}
          </Flag>
        )}
      </div>
    </div>
  );
}

/** Says whose calls a tab shows, so that part of them never passes for all. */
export function Coverage({ tab }: { readonly tab: Tab }): ReactNode {
  const say = useSay();
  const { chosen, scope } = useScope();
  const searches = tab === 'calls' || tab === 'patterns';
  return (
    <>
      {chosen && searches && <Choice />}
      {chosen && tab === 'audit' && (
        <div className="scope">
          <Flag tone="note">{say('scope.audit')}</Flag>
        </div>
      )}
      <Incomplete atCentre={searches && scope === 'centre'} />
    </>
  );
}
