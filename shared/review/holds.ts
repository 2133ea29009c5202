import type { Hold } from '../journal/pruning.ts';

export const MAX_HOLD_REASON_LENGTH = 500;

/** Every pruning entry repeats them all, and must stay a line that readers take. */
export const MAX_HOLDS = 1000;

/** More than a centre has journals. */
export const MAX_HOLD_REFS = 100;

/** A hold that the centre has, and this workstation's journal does not. */
export interface CentreHold extends Pick<Hold, 'id' | 'placedAt'> {
  /** The machine that placed it. */
  readonly member: string;
  /** Empty for a hold that cannot be read, which stops the centre's retention until it is released. */
  readonly refs: Hold['refs'];
  /** Only a supervisor's machine may read it. */
  readonly why?: Pick<Hold, 'reason' | 'by'>;
  readonly releasable: boolean;
}

export interface CentreHolds {
  /** Oldest first. */
  readonly holds: readonly CentreHold[];
  /** Absent when the centre deletes nothing. */
  readonly retentionDays?: number;
  /** The machines whose holds may still be on their way, and for which the centre keeps calls longer. */
  readonly waitingFor: readonly string[];
}

export interface HoldList {
  /** Oldest first. */
  readonly holds: readonly Hold[];
  /** Absent when nothing is ever deleted. */
  readonly retentionDays?: number;
  /** Absent where the settings name no centre. */
  readonly centre?: CentreHolds | 'alone';
}
