import { type Call, findCall, type Lookup, type VisibleBoard } from '../calls/call.ts';
import type { Entry } from '../journal/entry.ts';
import { discrepancyRow, type LocationRow, type LogChanges, locationRow } from './rows.ts';

function revisedAt<Item extends Call | Lookup>(
  seq: number,
  before: readonly Item[],
  after: readonly Item[],
): Item[] {
  return before === after ? [] : after.filter(({ revision }) => revision === seq);
}

export function awaitsClaim(owner: Call | Lookup | undefined): boolean {
  return owner !== undefined && 'inForce' in owner && owner.unclaimed?.kind === 'waiting';
}

function changedRows(before: Call | Lookup | undefined, owner: Call | Lookup): LocationRow[] {
  // A row on a PBX line learns its position when the phone system claims the call.
  const claimed = awaitsClaim(before) && !awaitsClaim(owner);
  return owner.reports
    .filter((report) => claimed || !before?.reports.includes(report))
    .flatMap((report) => locationRow(owner, report) ?? []);
}

/** What an entry changed in the log, given the board on either side of it. */
export function logChanges(before: VisibleBoard, after: VisibleBoard, entry: Entry): LogChanges | undefined {
  const { seq } = entry;
  const discrepancies = entry.type === 'discrepancy' ? [discrepancyRow(entry)] : [];
  const calls = [
    ...revisedAt(seq, before.calls, after.calls),
    ...revisedAt(seq, before.missed, after.missed),
  ];
  const lookups = revisedAt(seq, before.lookups, after.lookups);
  if (calls.length + lookups.length + discrepancies.length === 0) return undefined;
  const locations = [
    ...calls.flatMap((call) => changedRows(findCall(before, call.key), call)),
    ...lookups.flatMap((lookup) =>
      changedRows(
        before.lookups.find(({ key }) => key === lookup.key),
        lookup,
      ),
    ),
  ];
  return { calls, lookups, locations, discrepancies };
}

function latest<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** Joins changes, given oldest first, keeping only the last state of each call, lookup and row. */
export function mergeChanges(changes: readonly LogChanges[]): LogChanges {
  return {
    calls: latest(
      changes.flatMap(({ calls }) => calls),
      ({ key }) => key,
    ),
    lookups: latest(
      changes.flatMap(({ lookups }) => lookups),
      ({ key }) => key,
    ),
    locations: latest(
      changes.flatMap(({ locations }) => locations),
      ({ id }) => id,
    ),
    discrepancies: changes.flatMap(({ discrepancies }) => discrepancies),
  };
}
