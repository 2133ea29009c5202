import { type ExportedLookup, exportedLookup } from '../../../shared/export/audit.ts';
import { type ExportedHandling, mergeHandlings } from '../../../shared/export/handled.ts';
import { isWithin, type Period } from '../../../shared/export/period.ts';
import type { Provenance } from '../../../shared/export/table.ts';
import type { DiscrepancyRow } from '../../../shared/log/rows.ts';
import type { Log } from '../../log/use-log.ts';

export interface FiledReport {
  readonly journal: string;
  readonly row: DiscrepancyRow;
}

/** Each is oldest first. */
export interface AuditLists {
  readonly lookups: readonly ExportedLookup[];
  readonly reports: readonly FiledReport[];
  readonly handlings: readonly ExportedHandling[];
}

/** Lookups are read whole, since the index by time leaves out an answer whose request was lost. */
export async function readAudit(logs: readonly Log[], period: Period, from: Provenance): Promise<AuditLists> {
  const lists = await Promise.all(
    logs.map(async ({ journal, database }) => {
      const [lookups, reports, handled] = await Promise.all([
        database.lookups.toArray(),
        database.discrepancies.toArray(),
        database.calls.orderBy('missed.handled.at').toArray(),
      ]);
      return {
        lookups: lookups.map((lookup) => exportedLookup(lookup, { workstations: journal, ...from })),
        reports: reports.map((row) => ({ journal, row })),
        handled: handled.map((call) => ({ journal, call })),
      };
    }),
  );
  return {
    lookups: lists
      .flatMap(({ lookups }) => lookups.filter(({ askedAt }) => isWithin(period, askedAt)))
      .sort((a, b) => a.askedAt.localeCompare(b.askedAt)),
    reports: lists
      .flatMap(({ reports }) => reports.filter(({ row }) => isWithin(period, row.filedAt)))
      .sort((a, b) => a.row.filedAt.localeCompare(b.row.filedAt)),
    handlings: mergeHandlings(
      lists.flatMap(({ handled }) => handled),
      from,
    ).filter(({ handledAt }) => isWithin(period, handledAt)),
  };
}
