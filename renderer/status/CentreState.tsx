import { type ReactNode, useId } from 'react';
import type { CentreStatus } from '../../shared/centre/status.ts';
import { useView } from '../bridge/hooks.ts';
import { keyed } from '../keys/keymap.ts';
import { type Say, useSay } from '../text/catalogue.ts';

const STATES = ['alone', 'joined'] as const;

export function centreWords(say: Say, centre: CentreStatus, training: boolean): string {
  if (centre.kind === 'joined') return say('centre.joined.why', { member: centre.member });
  return say(training ? 'centre.cause.training' : `centre.cause.${centre.cause}`);
}

/** It is never an alarm, since a workstation does all its own work either way. The cause opens over the tools' corner. */
export function CentreState(): ReactNode {
  const say = useSay();
  const id = useId();
  const centre = useView((view) => view.centre);
  const training = useView(({ mode }) => mode === 'training');
  const why = centreWords(say, centre, training);
  return (
    <>
      <button type="button" className="centre-state" popoverTarget={id} title={why} {...keyed('centre')}>
        {/* Each word keeps its space, so that a change moves nothing. */}
        {STATES.map((each) => (
          <span key={each} className={each} data-shown={each === centre.kind}>
            {say(`centre.${each}`)}
          </span>
        ))}
      </button>
      <section id={id} popover="auto" className="centre-cause panel" aria-label={say('centre.title')}>
        <h2>{say(`centre.${centre.kind}`)}</h2>
        <p>{why}</p>
        {centre.kind === 'alone' && <p>{say('centre.alone.effect')}</p>}
        {centre.kind === 'alone' && centre.detail && (
          <p className="muted" lang="en">
            {centre.detail}
          </p>
        )}
      </section>
    </>
  );
}
