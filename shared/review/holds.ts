import type { Hold } from '../journal/pruning.ts';

export const MAX_HOLD_REASON_LENGTH = 500;

/** Every pruning entry repeats them all, and must stay a line that readers take. */
export const MAX_HOLDS = 1000;

/** More than a centre has journals. */
export const MAX_HOLD_REFS = 100;

export interface HoldList {
  /** Oldest first. */
  readonly holds: readonly Hold[];
  /** Absent when nothing is ever deleted. */
  readonly retentionDays?: number;
}
