import { Dexie, type ObservabilitySet } from 'dexie';
import { createContext, type ReactNode, use, useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { type Log, useLogs } from '../../log/use-log.ts';
import { type IndexStatus, SearchClient } from './client.ts';

export type Search = Pick<SearchClient, 'page' | 'all'>;

const SearchContext = createContext<SearchClient | undefined>(undefined);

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
  return client && <SearchContext value={client}>{children}</SearchContext>;
}

function useClient(): SearchClient {
  const client = use(SearchContext);
  if (!client) throw new Error('A search is made outside a SearchProvider');
  return client;
}

/** The same object for as long as a supervisor is signed in. */
export function useSearch(): Search {
  return useClient();
}

export function useIndexStatus(): IndexStatus {
  const { subscribe, read } = useClient();
  return useSyncExternalStore(subscribe, read);
}
