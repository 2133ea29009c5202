import type { ReactNode } from 'react';
import { TRAINING_CALLS } from '../../shared/bridge/vocabulary.ts';
import { findCall, isLive } from '../../shared/calls/call.ts';
import { useSender, useView } from '../bridge/hooks.ts';
import { keyed } from '../keys/keymap.ts';
import { Refused } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';

export function TrainingBanner(): ReactNode {
  const say = useSay();
  const { send, refusal } = useSender();
  const live = useView((view) => {
    const call = findCall(view, view.onScreen);
    return call && isLive(call) ? call.key : undefined;
  });
  return (
    <section className="training" aria-label={say('training.title')}>
      <p>
        <strong>{say('training.title')}</strong> {say('training.warning')}
      </p>
      <fieldset>
        <legend className="unseen">{say('training.start')}</legend>
        {TRAINING_CALLS.map((kind) => (
          <button
            key={kind}
            type="button"
            {...keyed(`training.${kind}`)}
            onClick={() => send({ type: 'training-call', kind })}
          >
            {say(`training.${kind}`)}
          </button>
        ))}
      </fieldset>
      <button
        type="button"
        className="hang-up"
        disabled={!live}
        {...keyed('hangUp')}
        onClick={() => live && send({ type: 'training-hang-up', call: live })}
      >
        {say('training.hangUp')}
      </button>
      <Refused refusal={refusal} />
    </section>
  );
}
