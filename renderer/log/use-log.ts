import { useEffect, useSyncExternalStore } from 'react';
import type { ConsoleView } from '../../shared/bridge/feed.ts';
import type { Undo } from '../../shared/time.ts';
import { useStation, useView } from '../bridge/hooks.ts';
import { type KeptLog, keepLog, type Log } from './keep-log.ts';
import { usePurge } from './purge.ts';

export type { Log };

interface Wanted {
  readonly journal: string;
  readonly logHead: number;
  readonly edition?: string;
}

let logs: readonly Log[] = [];
const listeners = new Set<() => void>();

function subscribe(listener: () => void): Undo {
  listeners.add(listener);
  return (): void => void listeners.delete(listener);
}

function setLogs(next: readonly Log[]): void {
  logs = next;
  for (const listener of listeners) listener();
}

function publish(log: Log): void {
  const index = logs.findIndex(({ journal }) => journal === log.journal);
  setLogs(index < 0 ? [...logs, log] : logs.with(index, log));
}

function wantedBy({ workstation, logHead, journals, supervisor }: ConsoleView): Wanted[] {
  return [{ journal: workstation, logHead }, ...(supervisor ? journals : [])];
}

/** The open logs: this workstation's first, and while a supervisor is signed in, each imported journal's. */
export function useLogs(): readonly Log[] {
  return useSyncExternalStore(subscribe, () => logs);
}

/** Opens the logs and keeps them up to date, whether or not anyone is looking. It gives this workstation's. */
export function useLog(): Log | undefined {
  const { bridge, store } = useStation();
  const run = useView((view) => view.run);
  usePurge();
  useEffect(() => {
    const kept = new Map<string, KeptLog & Pick<Wanted, 'edition'>>();
    function keep(wanted: readonly Wanted[], supervised: boolean = false): void {
      for (const [journal, { edition, close }] of kept) {
        if (wanted.some((each) => each.journal === journal && each.edition === edition)) continue;
        close();
        kept.delete(journal);
        setLogs(logs.filter((log) => log.journal !== journal));
      }
      for (const { journal, edition, logHead } of wanted) {
        const log = kept.get(journal) ?? { ...keepLog({ journal, run, edition, bridge, publish }), edition };
        kept.set(journal, log);
        log.follow(logHead, supervised);
      }
    }
    function follow(): void {
      const { feed } = store.read();
      if (feed.type !== 'running' || feed.view.run !== run) keep([]);
      else keep(wantedBy(feed.view), Boolean(feed.view.supervisor));
    }
    const unsubscribe = store.subscribe(follow);
    follow();
    return (): void => {
      unsubscribe();
      keep([]);
    };
  }, [bridge, store, run]);
  return useSyncExternalStore(subscribe, () => logs[0]);
}
