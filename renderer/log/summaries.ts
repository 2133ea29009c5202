/** The log's table of summaries, which Review searches. Each is written with the call or lookup that it sums up. */
import type { Table, Transaction } from 'dexie';
import type { Call, Lookup } from '../../shared/calls/call.ts';
import { type SummaryRow, summariseCall, summariseLookup } from '../../shared/review/summary.ts';

export interface StoredSummary extends SummaryRow {
  /** Rises with every write, so that a reader can ask for what is new. Revisions do not: old pages are read last. */
  readonly stored: number;
}

export type Summaries = Table<StoredSummary, string>;

/** An upgrade runs on the screen's own thread, which is free to paint between one lot and the next. */
const ROWS_AT_A_TIME = 100;

export async function lastStored(summaries: Summaries): Promise<number> {
  return Number((await summaries.orderBy('stored').lastKey()) ?? 0);
}

export async function putSummaries(summaries: Summaries, owners: readonly (Call | Lookup)[]): Promise<void> {
  if (owners.length === 0) return;
  // The time keeps it rising even when the last rows written have been deleted.
  const stored = Math.max((await lastStored(summaries)) + 1, Date.now());
  const rows = owners.map((owner) => ('inForce' in owner ? summariseCall(owner) : summariseLookup(owner)));
  await summaries.bulkPut(rows.map((row) => ({ ...row, stored })));
}

/** From the log's own rows and not the journal, since some may be in no journal. */
export async function summariseOlderLog(upgrade: Transaction): Promise<void> {
  for (const name of ['calls', 'lookups']) {
    let after: string | undefined = '';
    while (after !== undefined) {
      const lot = upgrade.table<Call | Lookup, string>(name).where('key').above(after).limit(ROWS_AT_A_TIME);
      const owners: (Call | Lookup)[] = await lot.toArray();
      await putSummaries(upgrade.table('summaries'), owners);
      after = owners.at(-1)?.key;
    }
  }
}
