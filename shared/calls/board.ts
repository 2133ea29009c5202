import type { Stamp } from '../journal/entry.ts';
import type { Call, VisibleBoard } from './call.ts';

/** Raise this whenever the board's shape or the fold's results change, so that saved boards are folded afresh. */
export const BOARD_VERSION = 7;

/** A CallTerminated that overtook its call. */
export interface EarlyEnd {
  readonly callId: string;
  readonly connection: string;
  readonly sentAt?: string;
  readonly tick: number;
}

/** All that the fold knows: what a screen draws, and what it needs to recognise late messages. */
export interface Board extends VisibleBoard {
  /** Fingerprints of the calls and records that have left the board, oldest first. */
  readonly retired: readonly number[];
  readonly earlyEnds: readonly EarlyEnd[];
}

export const EMPTY_BOARD: Board = {
  seat: { position: '*', alsoShow: [] },
  calls: [],
  missed: [],
  lookups: [],
  notices: [],
  links: [],
  retired: [],
  earlyEnds: [],
};

export function visiblePart({ retired, earlyEnds, ...visible }: Board): VisibleBoard {
  return visible;
}

/** Puts a new or changed call in the list that it belongs to. */
export function withCall(board: Board, changed: Call, { seq }: Stamp): Board {
  const call = { ...changed, revision: seq };
  const put = (calls: readonly Call[]): readonly Call[] => {
    const index = calls.findLastIndex(({ key }) => key === call.key);
    return index < 0 ? [...calls, call] : calls.with(index, call);
  };
  if (!call.missed) return { ...board, calls: put(board.calls) };
  if (!call.missed.handled) return { ...board, missed: put(board.missed) };
  return { ...board, calls: put(board.calls), missed: board.missed.filter(({ key }) => key !== call.key) };
}

/** Applies `change` to each item. The list keeps its identity unless `change` returned some new one. */
export function revise<Item extends { readonly revision: number }>(
  items: readonly Item[],
  { seq }: Stamp,
  change: (item: Item) => Item,
): readonly Item[] {
  let revised: Item[] | undefined;
  items.forEach((item, index) => {
    const changed = change(item);
    if (changed === item) return;
    revised ??= [...items];
    revised[index] = { ...changed, revision: seq };
  });
  return revised ?? items;
}

export function including(list: readonly string[], item: string | undefined): readonly string[] {
  // Only the last few can matter, and a call must not grow with every reconnection.
  return item === undefined || list.includes(item) ? list : [...list.slice(-15), item];
}
