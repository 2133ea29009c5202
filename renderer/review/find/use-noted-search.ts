import { useCallback, useEffect, useRef } from 'react';
import { describeQuery, type SearchQuery } from '../../../shared/review/query.ts';
import { SECOND } from '../../../shared/time.ts';
import { useStation } from '../../bridge/hooks.ts';
import { useScope } from './use-search.tsx';

/** Longer than the pause between two keys. */
const SETTLED_AFTER = SECOND;

/**
 * Journals a search once it has stood for a moment. It gives a function that does so at once, for when the
 * supervisor acts on the results.
 */
export function useNotedSearch(query: SearchQuery | undefined): () => void {
  const { bridge } = useStation();
  const { scope } = useScope();
  const subject = query && (scope === 'centre' ? 'whole centre, ' : '') + describeQuery(query);
  const noted = useRef<string>(undefined);
  const note = useCallback((): void => {
    if (subject === undefined || subject === noted.current) return;
    noted.current = subject;
    bridge.request({ type: 'note-review', act: { kind: 'search', subject } }).then(({ ok }) => {
      if (!ok) noted.current = undefined;
    });
  }, [bridge, subject]);
  useEffect(() => {
    const timer = setTimeout(note, SETTLED_AFTER);
    return (): void => clearTimeout(timer);
  }, [note]);
  return note;
}
