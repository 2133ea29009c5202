/** The locations of some calls, read from the logs of every workstation that saw them. */
import type { ExportedLocation } from '../../../shared/export/locations.ts';
import { mergeCopies } from '../../../shared/export/merge-copies.ts';
import type { Provenance } from '../../../shared/export/table.ts';
import { locationWriter, writeRows } from '../../../shared/export/write.ts';
import type { LocationRow } from '../../../shared/log/rows.ts';
import type { CallRef, CallSummary } from '../../../shared/review/summary.ts';
import type { Log } from '../../log/use-log.ts';
import type { Chosen, Job, Work } from './run-export.ts';

type Call = readonly CallRef[];

const CALLS_AT_A_TIME = 100;

/** One transaction for each journal, with a query for each call: `anyOf` would walk a cursor a row at a time. */
async function readLocations(
  logs: readonly Log[],
  calls: readonly Call[],
): Promise<Map<CallRef, LocationRow[]>> {
  const found = new Map<CallRef, LocationRow[]>();
  for (const [journal, refs] of Map.groupBy(calls.flat(), (ref) => ref.journal)) {
    const database = logs.find((log) => log.journal === journal)?.database;
    if (!database) throw new Error(`The log of ${journal} is not open`);
    const { locations } = database;
    await database.transaction('r', locations, () =>
      Promise.all(
        refs.map((ref) => locations.where({ owner: ref.key }).toArray((rows) => found.set(ref, rows))),
      ),
    );
  }
  return found;
}

async function* locationsOf(
  logs: readonly Log[],
  calls: readonly Call[],
  from: Provenance,
  { signal, onProgress }: Work,
): AsyncGenerator<ExportedLocation> {
  for (let start = 0; start < calls.length; start += CALLS_AT_A_TIME) {
    signal.throwIfAborted();
    onProgress(start / calls.length);
    const some = calls.slice(start, start + CALLS_AT_A_TIME);
    const found = await readLocations(logs, some);
    for (const refs of some) {
      yield* mergeCopies(
        refs.map((ref) => ({ journal: ref.journal, rows: found.get(ref) ?? [] })),
        from,
      );
    }
  }
}

interface Options {
  readonly subject: string;
  readonly logs: readonly Log[];
  readonly from: Provenance;
  /** Newest first. */
  summaries(): AsyncIterable<readonly CallSummary[]> | Iterable<readonly CallSummary[]>;
}

export function callsJob({ subject, logs, from, summaries }: Options): Job {
  return {
    list: 'locations',
    subject,
    async choose(format, work): Promise<Chosen> {
      const calls: Call[] = [];
      for await (const lot of summaries()) {
        work.signal.throwIfAborted();
        for (const { refs } of lot) calls.push(refs);
      }
      calls.reverse();
      return {
        count: calls.length,
        write: (language) =>
          writeRows(locationWriter(format, language), locationsOf(logs, calls, from, work)),
      };
    },
  };
}
