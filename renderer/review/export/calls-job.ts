/** The locations of some calls, from every workstation that saw them. */
import type { ExportedLocation } from '../../../shared/export/locations.ts';
import { mergeCopies } from '../../../shared/export/merge-copies.ts';
import type { Provenance } from '../../../shared/export/table.ts';
import { locationWriter, writeRows } from '../../../shared/export/write.ts';
import type { LocationRow } from '../../../shared/log/rows.ts';
import type { CallRef, CallSummary } from '../../../shared/review/summary.ts';
import type { Log } from '../../log/use-log.ts';
import { locationsInLogs, type ReadLocations } from './read-locations.ts';
import type { Chosen, Job, Work } from './run-export.ts';

type Call = readonly CallRef[];

const CALLS_AT_A_TIME = 100;

/** Each reading of a copy folds some hours before its first call, so the centre is asked for more at once. */
const CALLS_AT_A_TIME_AT_CENTRE = 1000;

async function readLocations(
  read: ReadLocations,
  calls: readonly Call[],
  signal: AbortSignal,
): Promise<Map<CallRef, LocationRow[]>> {
  const found = new Map<CallRef, LocationRow[]>();
  for (const [journal, refs] of Map.groupBy(calls.flat(), (ref) => ref.journal)) {
    const rows = await read(journal, refs, signal);
    for (const ref of refs)
      found.set(
        ref,
        rows.filter(({ owner }) => owner === ref.key),
      );
  }
  return found;
}

async function* locationsOf(
  { read, lot }: { readonly read: ReadLocations; readonly lot: number },
  calls: readonly Call[],
  from: Provenance,
  { signal, onProgress }: Work,
): AsyncGenerator<ExportedLocation> {
  for (let start = 0; start < calls.length; start += lot) {
    signal.throwIfAborted();
    onProgress(start / calls.length);
    const some = calls.slice(start, start + lot);
    const found = await readLocations(read, some, signal);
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
  /** For calls that were found at the centre, which is then read in place of the logs. */
  readonly centre?: ReadLocations;
  readonly from: Provenance;
  /** Newest first. */
  summaries(): AsyncIterable<readonly CallSummary[]> | Iterable<readonly CallSummary[]>;
}

export function callsJob({ subject, logs, centre, from, summaries }: Options): Job {
  const source = centre
    ? { read: centre, lot: CALLS_AT_A_TIME_AT_CENTRE }
    : { read: locationsInLogs(logs), lot: CALLS_AT_A_TIME };
  return {
    list: 'locations',
    subject: centre ? `whole centre, ${subject}` : subject,
    atCentre: centre !== undefined,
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
          writeRows(locationWriter(format, language), locationsOf(source, calls, from, work)),
      };
    },
  };
}
