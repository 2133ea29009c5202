/** The days that are in memory, and one pass over them. Days never change, so a search keeps those that it began with. */
import { COPY_WINDOW } from '../../../../shared/calls/identity.ts';
import type { CentreSummary } from '../../../../shared/centre/catalogue.ts';
import { matcherOf } from '../../../../shared/review/matching.ts';
import { mergeRows } from '../../../../shared/review/merge.ts';
import type { SearchQuery } from '../../../../shared/review/query.ts';
import { DAY } from '../../../../shared/time.ts';
import type { Slices } from '../../slices.ts';
import { type Columns, RowView, sightingsOf, tie } from './columns.ts';
import type { DayFile, DayFiles, Span } from './day-files.ts';
import { type Listed, sourceOf } from './listing.ts';

/** Looking at the clock costs as much as testing a row. */
const ROWS_BETWEEN_LOOKS = 1024;

export interface Day {
  readonly file: DayFile;
  readonly columns: Columns;
}

interface Sighting {
  readonly day: Day;
  readonly row: number;
}

/** The calls that opened on one day at one workstation, and on the day before at another. */
interface Seam {
  readonly before: Day;
  readonly calls: readonly (readonly Sighting[])[];
}

export interface TiedDay {
  readonly day: Day;
  readonly seam?: Seam;
}

/** For each call found, the newest of its rows that matched. */
export interface Found {
  readonly day: Day;
  readonly rows: Uint32Array;
  /** All the sightings of each call that is also in another day, by each of its rows in this one. */
  readonly overMidnight: ReadonlyMap<number, readonly Sighting[]>;
}

async function readRows(
  files: DayFiles,
  sightings: readonly Sighting[],
  slices: Slices,
): Promise<Map<Sighting, Listed>> {
  const read = new Map<Sighting, Listed>();
  for (const [{ file, columns }, wanted] of Map.groupBy(sightings, ({ day }) => day)) {
    const spans = wanted.map(({ row }) => ({
      start: columns.lineStarts[row] ?? 0,
      end: columns.lineEnds[row] ?? 0,
    }));
    for (const [index, listed] of (await files.rowsAt(file, spans, slices)).entries()) {
      const sighting = wanted[index];
      if (sighting) read.set(sighting, listed);
    }
  }
  return read;
}

/** The calls of `day` that could also be in `other`: by their identity, or with none by being close to midnight. */
function suspects(day: Day, other: Day, midnight: number): Sighting[] {
  const theirs = new Set(other.columns.identity);
  const rows = new Set<number>();
  day.columns.identity.forEach((identity, row) => {
    const close = Math.abs((day.columns.at[row] ?? 0) - midnight) <= COPY_WINDOW;
    if (Number.isNaN(identity) ? close : theirs.has(identity))
      for (const each of sightingsOf(day.columns, row)) rows.add(each);
  });
  return [...rows].map((row) => ({ day, row }));
}

async function seamOf(files: DayFiles, day: Day, before: Day, slices: Slices): Promise<Seam> {
  const midnight = Date.parse(day.file.day);
  const both = [...suspects(before, day, midnight), ...suspects(day, before, midnight)];
  const rows = [...(await readRows(files, both, slices))].map(([sighting, listed]) => ({ sighting, listed }));
  const calls = (await tie(rows, slices)).map((call) => call.map(({ sighting }) => sighting));
  return { before, calls: calls.filter((call) => new Set(call.map((each) => each.day)).size > 1) };
}

/** Newest first. Only the seams that `earlier` lacks are worked out. */
export async function tieDays(
  files: DayFiles,
  days: readonly Day[],
  earlier: readonly TiedDay[],
  slices: Slices,
): Promise<TiedDay[]> {
  const known = new Map(earlier.map(({ day, seam }) => [day, seam]));
  const byTime = new Map(days.map((day) => [Date.parse(day.file.day), day]));
  const tied: TiedDay[] = [];
  for (const [time, day] of [...byTime].sort(([a], [b]) => b - a)) {
    if (slices.spent) await slices.next();
    const [before, seam] = [byTime.get(time - DAY), known.get(day)];
    tied.push({
      day,
      seam: before && (seam?.before === before ? seam : await seamOf(files, day, before, slices)),
    });
  }
  return tied;
}

function callsOverMidnight(day: Day, seams: readonly (Seam | undefined)[]): Found['overMidnight'] {
  const calls = seams.flatMap((seam) => seam?.calls ?? []);
  return new Map(
    calls.flatMap((call) => call.filter((each) => each.day === day).map(({ row }) => [row, call])),
  );
}

/** Newest first. Each call comes once, if any one of its sightings matches. */
export async function find(days: readonly TiedDay[], query: SearchQuery, slices: Slices): Promise<Found[]> {
  const matches = matcherOf(query);
  const found: Found[] = [];
  const givenOverMidnight = new Set<readonly Sighting[]>();
  for (const [index, { day, seam }] of days.entries()) {
    const { twin } = day.columns;
    const overMidnight = callsOverMidnight(day, [seam, days[index - 1]?.seam]);
    const view = new RowView(day.columns);
    const given = new Uint8Array(twin.length);
    const rows: number[] = [];
    for (let row = 0; row < twin.length; row++) {
      if (row % ROWS_BETWEEN_LOOKS === 0 && slices.spent) await slices.next();
      view.row = row;
      if (given[row] || !matches(view)) continue;
      for (let each = row; !given[each]; each = twin[each] ?? row) given[each] = 1;
      const call = overMidnight.get(row);
      if (call && givenOverMidnight.has(call)) continue;
      if (call) givenOverMidnight.add(call);
      rows.push(row);
    }
    if (rows.length > 0) found.push({ day, overMidnight, rows: new Uint32Array(rows) });
  }
  return found;
}

function summaryOf(sightings: readonly Listed[]): CentreSummary | undefined {
  const merged = mergeRows(sightings.map((listed) => ({ journal: sourceOf(listed), row: listed.row })));
  const refs = merged?.refs
    .flatMap((ref) => sightings.filter((listed) => sourceOf(listed) === ref.journal))
    .map(({ member, journal, row: { key, revision } }) => ({ member, journal, key, revision }));
  return merged && { ...merged, refs: refs ?? [] };
}

/** The calls found from `start` on, and before `end`. */
export async function summariesOf(
  files: DayFiles,
  found: readonly Found[],
  { start, end }: Span,
  slices: Slices,
): Promise<CentreSummary[]> {
  const summaries: CentreSummary[] = [];
  let passed = 0;
  for (const { day, rows, overMidnight } of found) {
    const calls = [...rows.subarray(Math.max(0, start - passed), Math.max(0, end - passed))].map(
      (row) => overMidnight.get(row) ?? sightingsOf(day.columns, row).map((each) => ({ day, row: each })),
    );
    passed += rows.length;
    const read = await readRows(files, calls.flat(), slices);
    for (const call of calls) {
      if (slices.spent) await slices.next();
      const summary = summaryOf(call.flatMap((sighting) => read.get(sighting) ?? []));
      if (summary) summaries.push(summary);
    }
  }
  return summaries;
}
