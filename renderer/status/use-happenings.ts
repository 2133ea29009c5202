import { useEffect, useEffectEvent } from 'react';
import { useStation } from '../bridge/hooks.ts';
import type { ScreenState } from '../bridge/store.ts';
import { type Happening, happeningsBetween, type Watched } from './happenings.ts';

function watched({ feed, silent }: ScreenState): Watched | undefined {
  return feed.type === 'running' ? { view: feed.view, silent } : undefined;
}

/** Tells each happening once. Whatever the first snapshot holds is old news, so a reload is quiet. */
export function useHappenings(listener: (happenings: readonly Happening[]) => void): void {
  const { store } = useStation();
  const tell = useEffectEvent(listener);
  useEffect(() => {
    let before: Watched | undefined;
    function look(): void {
      const after = watched(store.read());
      const happenings = before && after ? happeningsBetween(before, after) : [];
      before = after;
      if (happenings.length > 0) tell(happenings);
    }
    look();
    return store.subscribe(look);
  }, [store]);
}
