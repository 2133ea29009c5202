/** The audit's list of missed calls that someone marked handled. */
import type { Call } from '../calls/call.ts';
import { attemptOf, handlingsOf, isAttempt, timingOf } from '../calls/handled-elsewhere.ts';
import { isSimulated } from '../calls/present.ts';
import { PROVENANCE_COLUMNS, type Provenance, type Table } from './table.ts';

export interface ExportedHandling extends Provenance {
  readonly handledAt: string;
  readonly user: string;
  readonly position: string;
  readonly number: string | null;
  readonly note: string;
  readonly missedAt: string;
  /** What others wrote, when several people marked it. */
  readonly otherHandlings: string | null;
  readonly id: string;
  readonly simulated: boolean;
}

function rowsOf(call: Call, from: Provenance): ExportedHandling[] {
  return handlingsOf(call).map((handled) => ({
    handledAt: timingOf(call, handled).handledAt,
    user: handled.by.user,
    position: handled.by.position,
    number: call.callbackNumber ?? null,
    note: handled.note,
    missedAt: call.opened.at,
    otherHandlings: null,
    id: call.key,
    ...from,
    simulated: isSimulated(call),
  }));
}

function underFirst(rows: readonly ExportedHandling[]): ExportedHandling | undefined {
  const words = rows.map(({ user, position, note }) => `${user} (${position}) ${note}`.trim());
  return rows[0] && { ...rows[0], otherHandlings: [...new Set(words)].slice(1).join(' | ') || null };
}

/** Nothing, for a call that nobody marked. */
export function exportedHandling(call: Call, from: Provenance): ExportedHandling | undefined {
  return underFirst(rowsOf(call, from));
}

export interface Sighting {
  readonly journal: string;
  readonly call: Call;
}

function byAttempt(sightings: readonly Sighting[]): Sighting[][] {
  const byNumber = Map.groupBy(sightings, ({ call }) => call.callbackNumber);
  return [...byNumber.values()].flatMap((ofNumber) => {
    const groups: Sighting[][] = [];
    for (const sighting of ofNumber) {
      const attempt = attemptOf(sighting.call);
      const isSame = ({ call }: Sighting): boolean =>
        isAttempt(call, attempt) || isAttempt(sighting.call, attemptOf(call));
      const group = groups.findLast((each) => each.some(isSame));
      if (group) group.push(sighting);
      else groups.push([sighting]);
    }
    return groups;
  });
}

function inOrder(rows: readonly ExportedHandling[]): ExportedHandling[] {
  return rows.toSorted((a, b) => a.handledAt.localeCompare(b.handledAt));
}

/** One row for each call, however many journals hold it, under the name of whoever marked it first. Oldest first. */
export function mergeHandlings(sightings: readonly Sighting[], from: Provenance): ExportedHandling[] {
  const merged = byAttempt(sightings).flatMap((group) => {
    const workstations = group.map(({ journal }) => journal).join(' ');
    return underFirst(inOrder(group.flatMap(({ call }) => rowsOf(call, { workstations, ...from })))) ?? [];
  });
  return inOrder(merged);
}

export const HANDLINGS: Table<ExportedHandling> = {
  columns: {
    handledAt: 'text',
    user: 'identifier',
    position: 'identifier',
    number: 'identifier',
    note: 'text',
    missedAt: 'text',
    otherHandlings: 'text',
    id: 'text',
    ...PROVENANCE_COLUMNS,
    simulated: 'flag',
  },
  timeOf: ({ handledAt }) => handledAt,
};
