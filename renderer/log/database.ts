/** The searchable location log. The journal is the record: this can be wiped at any time and read from it again. */
import { Dexie, type Table } from 'dexie';
import type { Call, Lookup } from '../../shared/calls/call.ts';
import type { DiscrepancyRow, LocationRow, LogPage } from '../../shared/log/rows.ts';
import { type Coverage, clip, merge, type Range } from './coverage.ts';
import { putSummaries, type Summaries, summariseOlderLog } from './summaries.ts';

export interface LoggedCall {
  readonly call: Call;
  readonly locations: readonly LocationRow[];
}

/** The revision of a row that the journal does not bear out. Any copy from the journal replaces it. */
export const UNCONFIRMED = 0;

/** A value that cannot be read back, or a schema that is not ours. A full or busy disk is no damage, and passes. */
const DAMAGE = ['NotReadableError', 'UpgradeError', 'VersionError', 'SchemaError', 'NotFoundError'];

function isDamage(error: unknown): boolean {
  const { name = '', inner } = error as { readonly name?: string; readonly inner?: unknown };
  return DAMAGE.includes(name) || (inner !== undefined && isDamage(inner));
}

/** Rows are copied on the screen's own thread, which is free to paint between one lot and the next. */
const ROWS_AT_A_TIME = 50;

/** Pages arrive in any order, so an older copy of a row must not replace a later one. */
async function putLatest<Row extends { readonly revision: number }>(
  table: Table<Row, string>,
  rows: readonly Row[],
  keyOf: (row: Row) => string,
  afterwards?: (written: readonly Row[]) => Promise<void>,
): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_AT_A_TIME) {
    const some = rows.slice(start, start + ROWS_AT_A_TIME);
    const stored = await table.bulkGet(some.map(keyOf));
    const latest = some.filter(({ revision }, index) => revision >= (stored[index]?.revision ?? 0));
    await table.bulkPut(latest);
    if (afterwards) await afterwards(latest);
  }
}

export function logName(journal: string): string {
  return `location-log-${journal}`;
}

export class LogDatabase extends Dexie {
  declare readonly calls: Table<Call, string>;
  declare readonly lookups: Table<Lookup, string>;
  declare readonly locations: Table<LocationRow, string>;
  declare readonly discrepancies: Table<DiscrepancyRow, string>;
  declare readonly summaries: Summaries;
  declare readonly coverage: Table<Range, number>;
  /** The runs of the station, and the editions of an imported journal, that this log has followed. */
  declare readonly runs: Table<{ readonly run: string }, string>;
  /** Its store was damaged and is gone. A failed upgrade spoils Dexie's own schema, so only a new instance can go on. */
  discarded: boolean = false;
  readonly #run: string;
  readonly #edition?: string;

  /** One database for each journal, so that training never mixes with live calls. */
  constructor(workstation: string, run: string, edition?: string) {
    super(logName(workstation));
    this.#run = run;
    this.#edition = edition;
    // A change of schema is a new version below these, which stay as they are.
    this.version(1).stores({
      calls: 'key, opened.at, callbackNumber',
      lookups: 'key, query.asked.at, number',
      locations: 'id, owner, receivedAt',
      coverage: 'after',
    });
    this.version(2).stores({
      calls: 'key, opened.at, callbackNumber, revision',
      lookups: 'key, query.asked.at, number, revision',
      locations: 'id, owner, receivedAt, revision',
      runs: 'run',
    });
    this.version(3).stores({ discrepancies: 'id, filedAt, shown.owner, shown.number, revision' });
    this.version(4).stores({ summaries: 'key, stored' }).upgrade(summariseOlderLog);
    this.version(5).stores({ calls: 'key, opened.at, callbackNumber, revision, missed.handled.at' });
  }

  readCoverage(head: number): Promise<Coverage> {
    return this.#write(async () => {
      if (!(await this.runs.get(this.#run))) await this.#beginRun(head);
      if (this.#edition && !(await this.runs.get(this.#edition))) await this.#beginEdition(this.#edition);
      return this.coverage.toArray();
    });
  }

  /** A damaged store would fail for ever, so it is deleted. */
  async #write<Value>(work: () => Promise<Value>): Promise<Value> {
    try {
      // Dexie does not try again by itself once opening has failed.
      if (this.hasFailed()) await this.open();
      return await this.transaction('rw', this.tables, work);
    } catch (error) {
      if (isDamage(error)) {
        await this.delete();
        this.discarded = true;
      }
      throw error;
    }
  }

  /**
   * A crash may have lost the entries above the coverage, and this run then gives their numbers to others. Rows
   * from them lose their rank, but stay: they may be the only copy of a location.
   */
  async #beginRun(head: number): Promise<void> {
    const covered = (await this.coverage.toCollection().last())?.through ?? 0;
    // A journal that is shorter than what was flushed has been damaged or restored, so all of it is read again.
    const trusted = covered <= head ? covered : 0;
    if (trusted < covered) await this.coverage.clear();
    for (const table of [this.calls, this.lookups, this.locations, this.discrepancies] as Table[]) {
      await table.where('revision').above(trusted).modify({ revision: UNCONFIRMED });
    }
    await this.runs.add({ run: this.#run });
  }

  /** An imported journal has gained earlier entries, so all of it is read again. */
  async #beginEdition(edition: string): Promise<void> {
    await this.coverage.clear();
    await this.runs.add({ run: edition });
  }

  /** Rows and the coverage that vouches for them are written together, or not at all. */
  storePage(page: LogPage, read: Coverage): Promise<void> {
    return this.#write(async () => {
      const summarise = (rows: readonly (Call | Lookup)[]): Promise<void> =>
        putSummaries(this.summaries, rows);
      await putLatest(this.calls, page.calls, ({ key }) => key, summarise);
      await putLatest(this.lookups, page.lookups, ({ key }) => key, summarise);
      await putLatest(this.locations, page.locations, ({ id }) => id);
      await putLatest(this.discrepancies, page.discrepancies, ({ id }) => id);
      const durable = clip(read, { after: 0, through: page.durable });
      const coverage = merge([...(await this.coverage.toArray()), ...durable]);
      await this.coverage.clear();
      await this.coverage.bulkPut(coverage);
    });
  }

  /** Newest first, each with its locations in order of arrival. */
  async recentCalls(limit: number): Promise<LoggedCall[]> {
    const calls = await this.calls.orderBy('opened.at').reverse().limit(limit).toArray();
    const rows = await this.locations
      .where('owner')
      .anyOf(calls.map(({ key }) => key))
      .sortBy('seq');
    const byOwner = Map.groupBy(rows, ({ owner }) => owner);
    return calls.map((call) => ({ call, locations: byOwner.get(call.key) ?? [] }));
  }
}
