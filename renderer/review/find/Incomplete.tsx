import type { ReactNode } from 'react';
import { Flag } from '../../layout/Flag.tsx';
import { useLogs } from '../../log/use-log.ts';
import { useSay } from '../../text/catalogue.ts';
import { useIndexStatus } from './use-search.tsx';

/** Says so whenever a call might be missing from what Review shows. */
export function Incomplete(): ReactNode {
  const say = useSay();
  const progress = useLogs().map((log) => log.progress);
  const { state } = useIndexStatus();
  const behind = progress.flatMap((each) => (each.kind === 'behind' ? each.percent : []));
  function flag(): ReactNode {
    if (state === 'failed' || progress.some(({ kind }) => kind === 'failing'))
      return <Flag tone="caution">{say('find.failing')}</Flag>;
    if (behind.length > 0)
      return <Flag tone="note">{say('find.behind', { percent: Math.min(...behind) })}</Flag>;
    return state === 'reading' && <Flag tone="note">{say('find.reading')}</Flag>;
  }
  return (
    <div className="incomplete" role="status">
      {flag()}
    </div>
  );
}
