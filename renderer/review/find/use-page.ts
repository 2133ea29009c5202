import { useEffect, useRef, useState } from 'react';
import type { SearchPage, SearchQuery } from '../../../shared/review/query.ts';
import { useIndexStatus, useSearch } from './use-search.tsx';

export interface Answer {
  readonly query: SearchQuery;
  readonly offset: number;
  readonly page: SearchPage | 'failed';
}

/** The latest answer, which names its question. One is asked at a time, so fast typing builds no queue. */
export function usePage(query: SearchQuery | undefined, offset: number): Answer | undefined {
  const search = useSearch();
  const { version } = useIndexStatus();
  const [answer, setAnswer] = useState<Answer>();
  const last = useRef<Promise<void>>(Promise.resolve());
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new version of the index is a cue to ask again.
  useEffect(() => {
    if (!query) return;
    let wanted = true;
    last.current = last.current.then(async () => {
      if (!wanted) return;
      setAnswer({ query, offset, page: await search.page(query, offset).catch(() => 'failed' as const) });
    });
    return (): void => {
      wanted = false;
    };
  }, [search, query, offset, version]);
  return query && answer;
}
