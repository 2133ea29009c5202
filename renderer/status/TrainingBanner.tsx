import type { ReactNode } from 'react';
import { TRAINING_CALLS } from '../../shared/bridge/vocabulary.ts';
import { findCall, isLive } from '../../shared/calls/call.ts';
import { useSender, useView } from '../bridge/hooks.ts';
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
      <span>{say('training.start')}</span>
      {TRAINING_CALLS.map((kind) => (
        <button key={kind} type="button" onClick={() => send({ type: 'training-call', kind })}>
          {say(`training.${kind}`)}
        </button>
      ))}
      <button
        type="button"
        className="hang-up"
        disabled={!live}
        onClick={() => live && send({ type: 'training-hang-up', call: live })}
      >
        {say('training.hangUp')}
      </button>
      <Refused refusal={refusal} />
    </section>
  );
}
