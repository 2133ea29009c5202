import { type RefObject, useEffect, useState } from 'react';
import { findPatterns, type PeriodPatterns } from '../../../shared/review/patterns.ts';
import type { CallSummary } from '../../../shared/review/summary.ts';
import type { Period } from '../../../shared/review/uptime.ts';
import { type Search, useIndexStatus, useScope, useSearch } from '../find/use-search.tsx';

export type Count =
  { readonly kind: 'counting' | 'failed' } | ({ readonly kind: 'counted' } & PeriodPatterns);

function useShown(place: RefObject<HTMLElement | null>): boolean {
  const [shown, setShown] = useState(true);
  useEffect(() => {
    const observer = new ResizeObserver(([seen]) => setShown(seen?.target.checkVisibility() ?? false));
    if (place.current) observer.observe(place.current);
    return (): void => observer.disconnect();
  }, [place]);
  return shown;
}

/** It counts again as the logs change, but only while `place` is shown, so that it never slows a live call. */
export function usePatterns({ from, to }: Period, zone: string, place: RefObject<HTMLElement | null>): Count {
  const search = useSearch();
  const index = useIndexStatus();
  // A busy centre changes faster than it can be counted, so it is counted once each time that it is shown.
  const version = useScope().scope === 'centre' ? 0 : index.version;
  const shown = useShown(place);
  const [last, setLast] = useState<Period & { readonly search: Search; readonly count: Count }>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new version means that the same period may count differently.
  useEffect(() => {
    if (!shown) return;
    let wanted = true;
    async function* batches(): AsyncGenerator<CallSummary[]> {
      for await (const batch of search.all({ from, to })) {
        if (!wanted) return;
        yield batch;
      }
    }
    const settle = (count: Count): void => void (wanted && setLast({ search, from, to, count }));
    findPatterns(batches(), zone).then(
      (patterns) => settle({ kind: 'counted', ...patterns }),
      () => settle({ kind: 'failed' }),
    );
    return (): void => {
      wanted = false;
    };
  }, [search, from, to, zone, shown, version]);
  return last?.search === search && last.from === from && last.to === to ? last.count : { kind: 'counting' };
}
