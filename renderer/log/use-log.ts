import { useEffect, useState } from 'react';
import { useStation, useView } from '../bridge/hooks.ts';
import { CatchUp, type LogProgress } from './catch-up.ts';
import { LogDatabase } from './database.ts';

export interface Log {
  readonly database: LogDatabase;
  readonly progress: LogProgress;
}

/** Opens this journal's log and keeps it up to date, whether or not anyone is looking at it. */
export function useLog(): Log | undefined {
  const { bridge, store } = useStation();
  const workstation = useView((view) => view.workstation);
  const run = useView((view) => view.run);
  const [log, setLog] = useState<Log>();
  const [rebuilds, setRebuilds] = useState(0);
  useEffect(() => {
    const database = new LogDatabase(workstation, run);
    function report(progress: LogProgress): void {
      setLog({ database, progress });
      if (database.discarded) setRebuilds(rebuilds + 1);
    }
    const catchUp = new CatchUp({ database, bridge, report });
    function follow(): void {
      const { feed } = store.read();
      if (feed.type === 'running' && feed.view.run === run) catchUp.follow(feed.view.logHead);
      else catchUp.stop();
    }
    database.on('close', () => catchUp.recheck());
    const unsubscribe = store.subscribe(follow);
    report({ kind: 'level' });
    follow();
    return (): void => {
      unsubscribe();
      catchUp.stop();
      database.close({ disableAutoOpen: false });
    };
  }, [bridge, store, workstation, run, rebuilds]);
  return log;
}
