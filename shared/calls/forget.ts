import { type Hole, wasPruned } from '../journal/pruning.ts';
import type { Board } from './board.ts';

/** Takes off the board whatever began on a pruned day. A quiet board can show its last call for weeks. */
export function forget(board: Board, holes: readonly Hole[]): Board {
  const gone = ({ key }: { readonly key: string }): boolean => wasPruned(holes, key);
  if (![board.calls, board.missed, board.lookups].some((items) => items.some(gone))) return board;
  return {
    ...board,
    calls: board.calls.filter((call) => !gone(call)),
    missed: board.missed.filter((call) => !gone(call)),
    lookups: board.lookups.filter((lookup) => !gone(lookup)),
  };
}
