import { useEffect, useState } from 'react';
import type { UptimeAnswer } from '../../../shared/bridge/review-commands.ts';
import type { Period } from '../../../shared/review/uptime.ts';
import { useStation, useView } from '../../bridge/hooks.ts';

export type JournalUptime = { readonly journal: string } & (UptimeAnswer | { readonly kind: 'failed' });

/** Asks about one journal at a time, so that the station is never reading more than one. */
export function useUptimes({ from, to }: Period): readonly JournalUptime[] {
  const { bridge } = useStation();
  const own = useView((view) => view.workstation);
  const imported = useView((view) => view.journals);
  const [uptimes, setUptimes] = useState<readonly JournalUptime[]>([]);
  useEffect(() => {
    let wanted = true;
    async function readAll(): Promise<void> {
      const read: JournalUptime[] = [];
      for (const [index, journal] of [own, ...imported.map((each) => each.journal)].entries()) {
        let latest: JournalUptime = { journal, kind: 'reading', done: 0, total: 1 };
        while (wanted) {
          read[index] = latest;
          setUptimes([...read]);
          if (latest.kind !== 'reading') break;
          const reply = await bridge.request({ type: 'read-uptime', journal, from, to });
          latest = reply.ok ? { journal, ...reply.value } : { journal, kind: 'failed' };
        }
      }
    }
    void readAll();
    return (): void => {
      wanted = false;
    };
  }, [bridge, own, imported, from, to]);
  return uptimes;
}
