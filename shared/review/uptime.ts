/** How a workstation's time divides between each ALI being up, being down, and the station not running. */

import { type Board, EMPTY_BOARD } from '../calls/board.ts';
import type { AliLink } from '../calls/call.ts';
import { anyLinkUp } from '../calls/call.ts';
import { applyEntry } from '../calls/fold.ts';
import type { EntryOf } from '../journal/entry.ts';

/** An entry that bears on uptime. */
export interface LinkMark {
  readonly entry: EntryOf<'started' | 'stopped' | 'link-up' | 'link-down'>;
  /**
   * When things were last known to be well, in milliseconds since 1970: for a start, the entry before it, and for an
   * ALI that fell silent, its last message. The journal learns of both faults only afterwards.
   */
  readonly lastSign?: number;
}

/** Milliseconds since 1970: from `from` on, and before `to`. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

/** All durations are in milliseconds. */
export interface AliUptime {
  readonly link: string;
  /** Its place among the ALIs of the status bar, from 1. */
  readonly number: number;
  readonly up: number;
  readonly down: number;
  /** How often it was lost while the station ran. */
  readonly losses: number;
}

export interface Uptime {
  readonly alis: readonly AliUptime[];
  /** The station ran, with at least one ALI or with none. */
  readonly linked: number;
  readonly unlinked: number;
  readonly stopped: number;
  /** It was not running, and had not been stopped in order. */
  readonly crashed: number;
}

export interface LinkHistory {
  /** The links at `since`. Empty when the station was not running. */
  readonly links: readonly AliLink[];
  /** The span that the journal speaks for. Time outside it counts as nothing. */
  readonly since: number;
  readonly until: number;
  readonly marks: readonly LinkMark[];
}

/** A journal has several histories when days between them have been pruned. */
export function uptimeOf(histories: readonly LinkHistory[], period: Period): Uptime {
  const totals = { linked: 0, unlinked: 0, stopped: 0, crashed: 0 };
  const alis = new Map<string, AliUptime>();
  let board: Board = EMPTY_BOARD;
  let running = false;
  let reached = Number.NEGATIVE_INFINITY;

  function credit(index: number, { link }: AliLink, field: 'up' | 'down' | 'losses', amount: number): void {
    const key = `${index} ${link}`;
    const ali = alis.get(key) ?? { link, number: index + 1, up: 0, down: 0, losses: 0 };
    alis.set(key, { ...ali, [field]: ali[field] + amount });
  }

  /** Time never runs back here, so a wall clock that was set back counts nothing twice. */
  function passTo(time: number, idle: 'stopped' | 'crashed' = 'stopped'): void {
    const length = Math.min(time, period.to) - Math.max(reached, period.from);
    reached = Math.max(reached, time);
    if (length <= 0) return;
    const linked = anyLinkUp(board);
    totals[running ? (linked ? 'linked' : 'unlinked') : idle] += length;
    if (!running) return;
    for (const [index, ali] of board.links.entries())
      if (!ali.extra) credit(index, ali, ali.state === 'up' ? 'up' : 'down', length);
  }

  function take({ entry, lastSign }: LinkMark): void {
    const time = Date.parse(entry.at);
    passTo(lastSign ?? time);
    if (entry.type === 'started') {
      const idle = running ? 'crashed' : 'stopped';
      running = false;
      passTo(time, idle);
    }
    running = entry.type !== 'stopped';
    const before = board.links;
    board = applyEntry(board, entry);
    if (entry.type !== 'link-down' || entry.cause === 'stopping' || time < period.from || time >= period.to)
      return;
    for (const [index, ali] of board.links.entries())
      if (ali.state === 'down' && before[index]?.state === 'up') credit(index, ali, 'losses', 1);
  }

  for (const { links, since, until, marks } of histories) {
    board = { ...EMPTY_BOARD, links };
    running = links.length > 0;
    reached = Math.max(reached, since);
    for (const mark of inOrderOfEffect(marks)) take(mark);
    passTo(until);
  }
  return { alis: [...alis.values()].sort((a, b) => a.number - b.number), ...totals };
}

/** Two ALIs may be found silent in either order, so losses in a row are taken by when each was last heard. */
function inOrderOfEffect(marks: readonly LinkMark[]): LinkMark[] {
  const effect = ({ entry, lastSign }: LinkMark): number => lastSign ?? Date.parse(entry.at);
  const ordered: LinkMark[] = [];
  for (const mark of marks) {
    const stays = (other: LinkMark): boolean =>
      mark.entry.type !== 'link-down' || other.entry.type !== 'link-down' || effect(other) <= effect(mark);
    ordered.splice(ordered.findLastIndex(stays) + 1, 0, mark);
  }
  return ordered;
}
