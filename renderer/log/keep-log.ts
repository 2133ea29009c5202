import type { Bridge } from '../../shared/bridge/bridge.ts';
import type { Undo } from '../../shared/time.ts';
import { Turns } from '../../shared/turns.ts';
import { CatchUp, type LogProgress } from './catch-up.ts';
import { LogDatabase } from './database.ts';

export interface Log {
  readonly journal: string;
  readonly database: LogDatabase;
  readonly progress: LogProgress;
}

export interface KeptLog {
  follow(head: number, supervised: boolean): void;
  readonly close: Undo;
}

interface Options {
  readonly journal: string;
  readonly run: string;
  /** Present for an imported journal. */
  readonly edition?: string;
  readonly bridge: Pick<Bridge, 'request'>;
  readonly publish: (log: Log) => void;
}

const turns = new Turns();

/** Imported logs ask one at a time, since sixty folds at once would starve the links and all miss their deadline. */
function takingTurns(bridge: Options['bridge']): Options['bridge'] {
  return { request: (command) => turns.take(() => bridge.request(command)) };
}

/** Opens one journal's log and keeps it level, in a new database if the old one proves damaged. */
export function keepLog({ journal, run, edition, bridge, publish }: Options): KeptLog {
  const imported = edition === undefined ? undefined : journal;
  let followed: Parameters<KeptLog['follow']> | undefined;

  function open(): KeptLog {
    const database = new LogDatabase(journal, run, edition);
    function report(progress: LogProgress): void {
      publish({ journal, database, progress });
      if (!database.discarded) return;
      current.close();
      current = open();
      if (followed) current.follow(...followed);
    }
    const catchUp = new CatchUp({
      database,
      bridge: imported ? takingTurns(bridge) : bridge,
      report,
      journal: imported,
    });
    database.on('close', () => catchUp.recheck());
    // A search must not take a copy that is still to be read for one with no calls.
    report(imported ? { kind: 'behind', percent: 0 } : { kind: 'level' });
    return {
      follow: (head, supervised): void => catchUp.follow(head, supervised),
      close(): void {
        catchUp.stop();
        database.close({ disableAutoOpen: false });
      },
    };
  }

  let current = open();
  return {
    follow(head, supervised): void {
      followed = [head, supervised];
      current.follow(head, supervised);
    },
    close: (): void => current.close(),
  };
}
