/** One call, from what each workstation's log says of it. */
import {
  CALL_KINDS,
  type CallSummary,
  distinctPositions,
  type RebidSummary,
  type SummaryRow,
} from './summary.ts';

export interface JournalRow {
  readonly journal: string;
  readonly row: SummaryRow;
}

function involvement({ row }: JournalRow): number {
  const marked = row.missed?.handledAfterSeconds !== undefined && !row.missed.elsewhere;
  return row.rebids.length + Number(row.held) + Number(marked);
}

/** How late in the call its fix in force came. A workstation that left early has an older one. */
function fixRank({ row: { fix, places } }: JournalRow): number {
  return places.findLastIndex(
    ({ latitude, longitude }) => latitude === fix?.latitude && longitude === fix.longitude,
  );
}

function union<Item>(lists: readonly (readonly Item[])[]): Item[] {
  return [...new Map(lists.flat().map((item) => [JSON.stringify(item), item])).values()];
}

/** A workstation may have last heard of a colleague's rebid before its end, or before a late answer. */
const PROGRESS: readonly RebidSummary['outcome'][] = ['waiting', 'unanswered', 'refused', 'error', 'fix'];

/** A rebid is in the log of each workstation that its call was shared with. */
function eachOnce(rebids: readonly RebidSummary[]): RebidSummary[] {
  const kept = new Map<string | RebidSummary, RebidSummary>();
  for (const rebid of rebids) {
    const known = kept.get(rebid.id ?? rebid);
    if (!known || PROGRESS.indexOf(rebid.outcome) > PROGRESS.indexOf(known.outcome))
      kept.set(rebid.id ?? rebid, rebid);
  }
  return [...kept.values()];
}

/** Nothing, for no rows. */
export function mergeRows(sightings: readonly JournalRow[]): CallSummary | undefined {
  const ranked = sightings.toSorted(
    (a, b) =>
      involvement(b) - involvement(a) ||
      b.row.places.length - a.row.places.length ||
      fixRank(b) - fixRank(a) ||
      a.journal.localeCompare(b.journal),
  );
  const rows = ranked.map(({ row }) => row);
  if (!rows[0]) return undefined;
  const { key, revision, held, originKey, ...first } = rows[0];
  const refs = ranked.map(({ journal, row }) => ({ journal, key: row.key }));
  if (rows.length === 1) return { ...first, refs };
  const handled = rows.flatMap(({ missed }) => missed?.handledAfterSeconds ?? []);
  // Whoever was handed the call did not see it begin.
  const { at, secondsToPhase2, beganWithFix } = rows.find((row) => row.originKey === undefined) ?? first;
  return {
    ...first,
    ...{ refs, at, secondsToPhase2, beganWithFix },
    kinds: CALL_KINDS.filter((kind) => rows.some(({ kinds }) => kinds.includes(kind))),
    callIds: union(rows.map(({ callIds }) => callIds)),
    positions: distinctPositions(rows.flatMap(({ positions }) => positions)),
    places: union(rows.map(({ places }) => places)),
    fix: rows.find(({ fix }) => fix)?.fix,
    missed: first.missed && {
      ...first.missed,
      handledAfterSeconds: handled.length > 0 ? Math.min(...handled) : undefined,
    },
    // Every workstation is sent the same errors, so to add them up would count each many times.
    errorCodes: rows.map(({ errorCodes }) => errorCodes).reduce((a, b) => (b.length > a.length ? b : a)),
    rebids: eachOnce(rows.flatMap(({ rebids }) => rebids)).sort((a, b) => a.at - b.at),
  };
}
