import { type ReactNode, useState } from 'react';
import type { Refusal } from '../../../shared/bridge/commands.ts';
import { PRACTICE_POSITIONS, practiceJournal } from '../../../shared/bridge/vocabulary.ts';
import type { JobProgress } from '../../../shared/review/progress.ts';
import { useStation, useView } from '../../bridge/hooks.ts';
import { useSay } from '../../text/catalogue.ts';
import './patterns.css';

type Making =
  | { readonly kind: 'idle' | 'made' }
  | ({ readonly kind: 'making' } & JobProgress)
  | { readonly kind: 'refused'; readonly refusal: Refusal };

/** Offered in training only, until the month is there. */
export function PracticeHistory(): ReactNode {
  const say = useSay();
  const { bridge } = useStation();
  const offered = useView(
    ({ mode, journals }) =>
      mode === 'training' &&
      !PRACTICE_POSITIONS.every((position) =>
        journals.some(({ journal }) => journal === practiceJournal(position)),
      ),
  );
  const [state, setState] = useState<Making>({ kind: 'idle' });

  async function make(): Promise<void> {
    let progress: JobProgress = { done: 0, total: 1 };
    while (progress.done < progress.total) {
      setState({ kind: 'making', ...progress });
      const reply = await bridge.request({ type: 'make-practice-month' });
      if (!reply.ok) return setState({ kind: 'refused', refusal: reply.refusal });
      progress = reply.value;
    }
    setState({ kind: 'made' });
  }

  if (!offered && state.kind === 'idle') return null;
  return (
    <div className="practice-history small">
      <span role="status">
        {state.kind === 'refused' && say(`refusal.${state.refusal}`)}
        {(state.kind === 'making' || state.kind === 'made') && say(`patterns.practice.${state.kind}`)}
      </span>
      {state.kind === 'making' && (
        <progress aria-label={say('patterns.practice.making')} value={state.done} max={state.total} />
      )}
      {offered && state.kind !== 'making' && (
        <button type="button" onClick={make}>
          {say('patterns.practice.make')}
        </button>
      )}
    </div>
  );
}
