/** The locations of some calls of one journal, from either of Review's sources. */
import type { Bridge } from '../../../shared/bridge/bridge.ts';
import { MAX_CALLS_ASKED } from '../../../shared/bridge/centre-questions.ts';
import type { FoundRef } from '../../../shared/centre/catalogue.ts';
import type { LocationRow } from '../../../shared/log/rows.ts';
import { Refusing } from '../../bridge/refusing.ts';
import type { Log } from '../../log/use-log.ts';

/** Rejects unless it can give them all. */
export type ReadLocations = (
  journal: string,
  refs: readonly FoundRef[],
  signal: AbortSignal,
) => Promise<LocationRow[]>;

/** One transaction, with a query for each call: `anyOf` would walk a cursor a row at a time. */
export function locationsInLogs(logs: readonly Log[]): ReadLocations {
  return async (journal, refs) => {
    const database = logs.find((log) => log.journal === journal)?.database;
    if (!database) throw new Error(`The log of ${journal} is not open`);
    const { locations } = database;
    const lists = await database.transaction('r', locations, () =>
      Promise.all(refs.map(({ key }) => locations.where({ owner: key }).toArray())),
    );
    return lists.flat();
  };
}

export function locationsAtCentre(bridge: Pick<Bridge, 'request'>): ReadLocations {
  return async (journal, refs, signal) => {
    const rows: LocationRow[] = [];
    for (const [member = '', listed] of Map.groupBy(refs, (ref) => ref.member)) {
      for (let left = listed; left.length > 0; ) {
        signal.throwIfAborted();
        const calls = left.slice(0, MAX_CALLS_ASKED).map(({ key, revision = 0 }) => ({ key, revision }));
        const reply = await bridge.request({ type: 'read-centre-locations', journal, member, calls });
        if (!reply.ok) throw new Refusing(reply.refusal);
        const rest = left.filter(({ key }) => !reply.value.keys.includes(key));
        if (rest.length === left.length) throw new Refusing('centre-failed');
        rows.push(...reply.value.locations);
        left = rest;
      }
    }
    return rows;
  };
}
