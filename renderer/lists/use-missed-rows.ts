/** The rows of Missed calls, which a colleague may clear at any moment. */
import { type Context, createContext, useCallback, useLayoutEffect, useRef, useState } from 'react';
import type { Call } from '../../shared/calls/call.ts';
import { originOf } from '../../shared/journal/pruning.ts';
import type { Undo } from '../../shared/time.ts';
import { useView } from '../bridge/hooks.ts';

/** Longer than it takes to stop a click that is on its way, in milliseconds. */
const SETTLING = 700;

type Keep = (key: string) => Undo;

/** Keeps a call's row in the list, even if a colleague handles the call, while its note is being written. */
export const KeepRow: Context<Keep> = createContext<Keep>(() => () => undefined);

interface MissedRows {
  readonly rows: readonly Call[];
  readonly keep: Keep;
  /** A colleague has just cleared a row, so a click that was meant for it would mark the next caller handled. */
  readonly moved: boolean;
}

export function useMissedRows(): MissedRows {
  const missed = useView((view) => view.missed);
  const calls = useView((view) => view.calls);
  const [kept, setKept] = useState<readonly string[]>([]);
  const keep = useCallback<Keep>((key) => {
    setKept((keys) => [...keys, key]);
    return () => setKept((keys) => keys.filter((each) => each !== key));
  }, []);
  const cleared = calls.filter((call) => call.missed?.handled?.elsewhere);
  const lingering = cleared.filter(({ key }) => kept.includes(key));
  const rows =
    lingering.length === 0
      ? missed
      : [...missed, ...lingering].sort((a, b) => originOf(a.key).seq - originOf(b.key).seq);

  const [moves, setMoves] = useState(0);
  const drawn = useRef(rows);
  useLayoutEffect(() => {
    const isIn = (list: readonly Call[], { key }: Call): boolean => list.some((each) => each.key === key);
    const before = drawn.current;
    drawn.current = rows;
    if (before === rows || !cleared.some((call) => isIn(before, call) && !isIn(rows, call))) return;
    setMoves((count) => count + 1);
    setTimeout(() => setMoves((count) => count - 1), SETTLING);
  });
  return { rows, keep, moved: moves > 0 };
}
