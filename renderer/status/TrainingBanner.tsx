import { type ReactNode, useState } from 'react';
import { NETWORK_CALLS, TRAINING_NETWORKS, type TrainingNetwork } from '../../shared/bridge/vocabulary.ts';
import { findCall, isLive } from '../../shared/calls/call.ts';
import { useSender, useView } from '../bridge/hooks.ts';
import { keyed } from '../keys/keymap.ts';
import { Refused } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';

export function TrainingBanner(): ReactNode {
  const say = useSay();
  const { send, refusal } = useSender();
  const [network, setNetwork] = useState<TrainingNetwork>('bell');
  const next = TRAINING_NETWORKS[TRAINING_NETWORKS.indexOf(network) + 1] ?? TRAINING_NETWORKS[0];
  const live = useView((view) => {
    const call = findCall(view, view.onScreen);
    return call && isLive(call) ? call.key : undefined;
  });
  return (
    <section className="training" aria-label={say('training.title')}>
      <p>
        <strong>{say('training.title')}</strong> {say('training.warning')}
      </p>
      <button
        type="button"
        className="network"
        title={say('training.network.next', { name: say(`training.network.${next}`) })}
        {...keyed('trainingNetwork')}
        onClick={() => setNetwork(next)}
      >
        <span className="unseen">{say('training.network')} </span>
        {say(`training.network.${network}`)}
      </button>
      <fieldset>
        <legend className="unseen">{say('training.start')}</legend>
        {NETWORK_CALLS[network].map((kind) => (
          <button
            key={kind}
            type="button"
            {...keyed(`training.${kind}`)}
            onClick={() => send({ type: 'training-call', kind, network })}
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
