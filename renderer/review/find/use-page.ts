import { useEffect, useState } from 'react';
import type { SearchPage, SearchQuery } from '../../../shared/review/query.ts';
import { SECOND } from '../../../shared/time.ts';
import { Turns } from '../../../shared/turns.ts';
import { type Scope, useIndexStatus, useScope, useSearch } from './use-search.tsx';

export interface Answer {
  readonly query: SearchQuery;
  readonly offset: number;
  readonly page: SearchPage | 'failed';
}

/** The latest answer, which names its question. One is asked at a time, so fast typing builds no queue. */
export function usePage(query: SearchQuery | undefined, offset: number): Answer | undefined {
  const search = useSearch();
  const { scope, standing } = useScope();
  const index = useIndexStatus();
  const { version } = scope === 'centre' ? standing : index;
  const [answers, setAnswers] = useState<Partial<Record<Scope, Answer>>>({});
  // A centre that is slow to answer must not hold up the workstation's own results.
  const [turns] = useState(() => ({ centre: new Turns(), workstation: new Turns() }));
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new version of the index is a cue to ask again.
  useEffect(() => {
    if (!query) return;
    let wanted = true;
    void turns[scope].take(async () => {
      if (!wanted) return;
      const page = await search.page(query, offset).catch(() => 'failed' as const);
      // The centre's failure is told by falling back on the workstation.
      if (scope === 'centre' && page === 'failed') return;
      setAnswers((before) => ({ ...before, [scope]: { query, offset, page } }));
    });
    return (): void => {
      wanted = false;
    };
  }, [search, scope, query, offset, version]);
  return query && answers[scope];
}

/** An earlier search's results stay this long, so that typing does not make the list flicker. */
const LINGER = SECOND / 2;

/** True once a search has gone unanswered for so long that the last one's results could be taken for its own. */
export function useOverdue(query: SearchQuery | undefined, answer: Answer | undefined): boolean {
  const waiting = answer?.query !== query;
  const [overdueAfter, setOverdueAfter] = useState<Answer>();
  useEffect(() => {
    if (!waiting) return;
    const timer = setTimeout(() => setOverdueAfter(answer), LINGER);
    return (): void => clearTimeout(timer);
  }, [waiting, answer]);
  return waiting && overdueAfter === answer;
}
