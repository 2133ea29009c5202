/** The searchable location log. The journal is the record: this can be wiped at any time and read from it again. */
import { Dexie, type Table } from 'dexie';
import type { Call, Lookup } from '../../shared/calls/call.ts';
import type { LocationRow, LogPage } from '../../shared/log/rows.ts';
import { type Coverage, clip, merge, type Range } from './coverage.ts';

export interface LoggedCall {
  readonly call: Call;
  readonly locations: readonly LocationRow[];
}

/** Pages arrive in any order, so an older copy of a row must not replace a later one. */
async function putLatest<Row extends { readonly revision: number }>(
  table: Table<Row, string>,
  rows: readonly Row[],
  keyOf: (row: Row) => string,
): Promise<void> {
  const stored = await table.bulkGet(rows.map(keyOf));
  await table.bulkPut(rows.filter(({ revision }, index) => revision >= (stored[index]?.revision ?? 0)));
}

export class LogDatabase extends Dexie {
  declare readonly calls: Table<Call, string>;
  declare readonly lookups: Table<Lookup, string>;
  declare readonly locations: Table<LocationRow, string>;
  declare readonly coverage: Table<Range, number>;

  /** One database for each journal, so that training never mixes with live calls. */
  constructor(workstation: string) {
    super(`location-log-${workstation}`);
    // A change of schema is a new version below this one, which stays as it is.
    this.version(1).stores({
      calls: 'key, opened.at, callbackNumber',
      lookups: 'key, query.asked.at, number',
      locations: 'id, owner, receivedAt',
      coverage: 'after',
    });
  }

  async readCoverage(): Promise<Coverage> {
    // Dexie does not try again by itself once opening has failed.
    if (this.hasFailed()) await this.open();
    return this.coverage.toArray();
  }

  /** Rows and the coverage that vouches for them are written together, or not at all. */
  storePage(page: LogPage, read: Coverage): Promise<void> {
    return this.transaction('rw', [this.calls, this.lookups, this.locations, this.coverage], async () => {
      await putLatest(this.calls, page.calls, ({ key }) => key);
      await putLatest(this.lookups, page.lookups, ({ key }) => key);
      await putLatest(this.locations, page.locations, ({ id }) => id);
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
