import type { ReactNode } from 'react';
import type { Refusal } from '../../shared/bridge/commands.ts';
import { useSay } from '../text/catalogue.ts';

/** Each tone has a shape of its own, so that state never rests on colour alone. */
export type Tone = 'good' | 'quiet' | 'note' | 'caution' | 'danger';

interface Props {
  readonly tone: Tone;
  readonly children: ReactNode;
}

/** A state in a word or two. */
export function Badge({ tone, children }: Props): ReactNode {
  return <span className={`badge tone-${tone}`}>{children}</span>;
}

/** A state in a sentence. */
export function Flag({ tone, children }: Props): ReactNode {
  return (
    <p className={`flag tone-${tone}`}>
      <span>{children}</span>
    </p>
  );
}

export function Refused({ refusal }: { readonly refusal?: Refusal }): ReactNode {
  const say = useSay();
  if (!refusal) return null;
  return (
    <div className="refused" role="alert">
      <Flag tone="caution">{say(`refusal.${refusal}`)}</Flag>
    </div>
  );
}
