import { type ReactNode, type SyntheticEvent, useId, useState } from 'react';
import { formatNumber } from '../../shared/ali/telephone.ts';
import { MAX_NOTE_LENGTH, TRAINING_LINES } from '../../shared/bridge/vocabulary.ts';
import { anyLinkTakes } from '../../shared/calls/source.ts';
import { useSender, useView } from '../bridge/hooks.ts';
import { Refused } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';
import { LookupResult } from './LookupResult.tsx';
import './reverse.css';

const MAX_LOOKUPS = 10;
const MAX_NUMBER_LENGTH = 200;

/** The station reads the number and judges the reason, so both go as typed. */
function LookupForm(): ReactNode {
  const say = useSay();
  const id = useId();
  const { send, refusal } = useSender();
  const [number, setNumber] = useState('');
  const [reason, setReason] = useState('');
  const [test, setTest] = useState(false);
  const canTest = useView((view) => anyLinkTakes(view, 'test'));
  const [sending, setSending] = useState(false);

  async function submit(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    setSending(true);
    if (await send({ type: 'look-up', number, reason, ...(test && { test }) })) {
      setTest(false);
      // Each lookup needs a reason of its own. Whatever was typed since this one left is kept.
      setNumber((typed) => (typed === number ? '' : typed));
      setReason((typed) => (typed === reason ? '' : typed));
    }
    setSending(false);
  }

  return (
    <form className="lookup-form" onSubmit={submit} autoComplete="off">
      <p className="muted small">{say('reverse.terms')}</p>
      <label htmlFor={`${id}-number`}>{say('reverse.number')}</label>
      <input
        id={`${id}-number`}
        inputMode="tel"
        maxLength={MAX_NUMBER_LENGTH}
        aria-invalid={refusal === 'bad-number'}
        value={number}
        onChange={({ target }) => setNumber(target.value)}
      />
      <label htmlFor={`${id}-reason`}>{say('reverse.reason')}</label>
      <input
        id={`${id}-reason`}
        className="reason"
        maxLength={MAX_NOTE_LENGTH}
        aria-invalid={refusal === 'no-reason'}
        value={reason}
        onChange={({ target }) => setReason(target.value)}
      />
      <button type="submit" className="primary" disabled={sending}>
        {say('reverse.submit')}
      </button>
      {canTest && (
        <label className="test-query small">
          <input type="checkbox" checked={test} onChange={({ target }) => setTest(target.checked)} />{' '}
          {say('reverse.test')}
        </label>
      )}
      <Refused refusal={refusal} />
    </form>
  );
}

function TrainingNumbers(): ReactNode {
  const say = useSay();
  return (
    <p className="training-numbers muted small">
      {say('training.numbers')}
      {Object.values(TRAINING_LINES).map((number) => (
        <span key={number}>{formatNumber(number)}</span>
      ))}
    </p>
  );
}

/** BID-0013 sections 2.12 and 8.3. */
export function ReverseAli({ hidden }: { readonly hidden: boolean }): ReactNode {
  const say = useSay();
  const lookups = useView((view) => view.lookups);
  const training = useView(({ mode }) => mode === 'training');
  return (
    <section className="tool" aria-label={say('reverse.title')} hidden={hidden}>
      <LookupForm />
      {training && <TrainingNumbers />}
      {lookups
        .slice(-MAX_LOOKUPS)
        .toReversed()
        .map((lookup) => (
          <LookupResult key={lookup.key} lookup={lookup} />
        ))}
      {lookups.length > MAX_LOOKUPS && <p className="muted small">{say('reverse.earlier')}</p>}
    </section>
  );
}
