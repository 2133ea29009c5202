import type { ReactNode } from 'react';
import { Flag } from '../../layout/Flag.tsx';
import { useLogs } from '../../log/use-log.ts';
import { useSay } from '../../text/catalogue.ts';
import { useIndexStatus, useScope } from './use-search.tsx';

/** Says so whenever a call might be missing from what Review shows. */
export function Incomplete({ atCentre = false }: { readonly atCentre?: boolean }): ReactNode {
  const say = useSay();
  const progress = useLogs().map((log) => log.progress);
  const { state } = useIndexStatus();
  const behind = progress.flatMap((each) => (each.kind === 'behind' ? each.percent : []));
  const { standing } = useScope();
  function flag(): ReactNode {
    if (atCentre) return standing.state === 'reading' && <Flag tone="note">{say('scope.reading')}</Flag>;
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
