import type { ReactNode } from 'react';
import type { Verdict } from '../../../shared/review/journals.ts';
import { Flag } from '../../layout/Flag.tsx';
import { useSay } from '../../text/catalogue.ts';

/** What `ali-console verify` would say of a journal. */
export function ChainVerdict({ verdict }: { readonly verdict?: Verdict }): ReactNode {
  const say = useSay();
  if (!verdict) return <Flag tone="quiet">{say('journals.unchecked')}</Flag>;
  if (verdict.kind === 'unreadable')
    return <Flag tone="danger">{say('journals.unreadable', { cause: verdict.cause })}</Flag>;
  const { broken, last } = verdict;
  if (broken) {
    return (
      <Flag tone="danger">
        {say(`journals.broken.${broken.kind}`, { seq: broken.seq })}{' '}
        {broken.through > broken.seq && say('journals.broken.through', { seq: broken.through })}
      </Flag>
    );
  }
  return (
    <>
      <Flag tone="good">{say('journals.whole', { seq: last.seq })}</Flag>
      <p className="muted small">
        {say('journals.lastHash')} <code>{last.hash}</code>
      </p>
    </>
  );
}
