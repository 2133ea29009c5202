import { Dexie, type ObservabilitySet } from 'dexie';
import {
  createContext,
  type ReactNode,
  use,
  useEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import { useStation, useView } from '../../bridge/hooks.ts';
import { type Log, useLogs } from '../../log/use-log.ts';
import { CentreClient, type CentreStanding } from './centre-client.ts';
import { type IndexStatus, SearchClient } from './client.ts';

export type Search = Pick<SearchClient, 'page' | 'all'>;

export type Scope = 'centre' | 'workstation';

interface Sources {
  readonly local: SearchClient;
  readonly centre: CentreClient;
  /** Absent where the settings name no centre. */
  readonly chosen?: Scope;
  choose(scope: Scope): void;
}

const SearchContext = createContext<Sources | undefined>(undefined);

/** Tells the client of each log that comes, goes or is written to. */
function useFollowing(client: SearchClient | undefined): void {
  const logs = useLogs();
  const told = useRef<{ readonly client?: SearchClient; readonly logs: readonly Log[] }>({ logs: [] });
  useEffect(() => {
    if (!client) return;
    const before = told.current.client === client ? told.current.logs : [];
    told.current = { client, logs };
    for (const { journal } of before) {
      if (!logs.some((log) => log.journal === journal)) client.follow(journal, undefined);
    }
    for (const log of logs) if (!before.includes(log)) client.follow(log.journal, log.database);
    function onWrite(parts: ObservabilitySet): void {
      for (const { journal, database } of logs) {
        if (`idb://${database.name}/summaries/` in parts) client?.follow(journal, database);
      }
    }
    Dexie.on('storagemutated', onWrite);
    return (): void => Dexie.on.storagemutated.unsubscribe(onWrite);
  }, [client, logs]);
}

/** The index lasts as long as this is drawn, so signing out frees its memory. */
export function SearchProvider({ children }: { readonly children: ReactNode }): ReactNode {
  const [client, setClient] = useState<SearchClient>();
  useEffect(() => {
    const started = new SearchClient();
    setClient(started);
    return (): void => started.close();
  }, []);
  useFollowing(client);
  const { bridge } = useStation();
  const [centre] = useState(() => new CentreClient(bridge));
  const [picked, choose] = useState<Scope>('centre');
  const link = useView((view) => (view.centre.kind === 'alone' ? view.centre.cause : 'joined'));
  const chosen = link === 'no-setting' ? undefined : picked;
  // biome-ignore lint/correctness/useExhaustiveDependencies: a change of the link is a cue to try the centre at once.
  useEffect(() => (chosen === 'centre' ? centre.watch() : undefined), [centre, chosen, link]);
  const sources = useMemo(
    () => client && { local: client, centre, chosen, choose },
    [client, centre, chosen],
  );
  return sources && <SearchContext value={sources}>{children}</SearchContext>;
}

function useSources(): Sources {
  const sources = use(SearchContext);
  if (!sources) throw new Error('A search is made outside a SearchProvider');
  return sources;
}

interface Scoping extends Pick<Sources, 'chosen' | 'choose'> {
  /** Whose calls are searched now. It is not the one chosen while the centre cannot answer. */
  readonly scope: Scope;
  readonly standing: CentreStanding;
}

export function useScope(): Scoping {
  const { centre, chosen, choose } = useSources();
  const standing = useSyncExternalStore(centre.subscribe, centre.read);
  const scope = chosen === 'centre' && standing.state !== 'failed' ? 'centre' : 'workstation';
  return { chosen, choose, scope, standing };
}

/** The same object for as long as the scope is. */
export function useSearch(): Search {
  const { local, centre } = useSources();
  return useScope().scope === 'centre' ? centre : local;
}

/** Of this workstation's own logs. */
export function useIndexStatus(): IndexStatus {
  const { subscribe, read } = useSources().local;
  return useSyncExternalStore(subscribe, read);
}
