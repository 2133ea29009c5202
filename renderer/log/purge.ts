/** Removes from the logs what the station has pruned from the journals. */
import { Dexie } from 'dexie';
import { useEffect } from 'react';
import { type JournalHoles, wasPruned } from '../../shared/journal/pruning.ts';
import { MINUTE } from '../../shared/time.ts';
import { useView } from '../bridge/hooks.ts';
import { logName } from './database.ts';

/**
 * It opens the store with whatever tables it has, so that none can be overlooked. Every row about a caller has as
 * its key the ID of the entry that began it.
 */
export async function purgeLog({ journal, holes }: JournalHoles): Promise<void> {
  if (!(await Dexie.exists(logName(journal)))) return;
  const database = await new Dexie(logName(journal)).open();
  try {
    await database.transaction('rw', database.tables, async () => {
      for (const table of database.tables) {
        const keys = await table.toCollection().primaryKeys();
        await table.bulkDelete(keys.filter((key) => typeof key === 'string' && wasPruned(holes, key)));
      }
    });
  } finally {
    database.close();
  }
}

/** Purges every journal's log, open or not, at each load and after each pruning. */
export function usePurge(): void {
  const pruned = useView((view) => view.pruned);
  useEffect(() => {
    let retry: ReturnType<typeof setTimeout> | undefined;
    let stopped = false;
    async function purge(journals: readonly JournalHoles[]): Promise<void> {
      const failed: JournalHoles[] = [];
      for (const each of journals) {
        await purgeLog(each).catch((error: unknown) => {
          console.warn('Pruned calls could not be removed from the location log.', error);
          failed.push(each);
        });
      }
      if (failed.length > 0 && !stopped) retry = setTimeout(() => purge(failed), MINUTE);
    }
    purge(pruned);
    return (): void => {
      stopped = true;
      clearTimeout(retry);
    };
  }, [pruned]);
}
