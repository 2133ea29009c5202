/** How components question the centre's map. No answer ever belongs to an earlier argument. */
import { useEffect, useEffectEvent, useMemo, useState, useSyncExternalStore } from 'react';
import type { Address } from '../../shared/ali/record.ts';
import type { Shape } from '../../shared/geo/shape.ts';
import type { Placement, Surroundings } from '../../shared/gis/findings.ts';
import type { MapSources } from '../../shared/gis/sources.ts';
import { useView } from '../bridge/hooks.ts';
import { GisClient, type GisStatus, type Question } from './client.ts';

/** `no-map` is also the state with nothing to ask about, and once the worker has stopped without answering. */
export type Finding<Value> =
  { readonly state: 'no-map' | 'loading' } | { readonly state: 'ready'; readonly value: Value };

const NO_MAP = { state: 'no-map' } as const;
const LOADING = { state: 'loading' } as const;

let shared: GisClient | undefined;

/** One for the page. Sources are compared by value, so that a reconnection does not read every file again. */
function clientFor(sources: MapSources): GisClient {
  if (shared && JSON.stringify(shared.sources) === JSON.stringify(sources)) return shared;
  shared?.close();
  shared = new GisClient(sources);
  return shared;
}

export function useGis(): { readonly client: GisClient; readonly status: GisStatus } {
  const sources = useView(({ map }) => map);
  const client = useMemo(() => clientFor(sources), [sources]);
  return { client, status: useSyncExternalStore(client.subscribe, client.read) };
}

/** Asks again as each file is read. Meanwhile the last answer about the same subject stands. */
function useFinding<Subject, Value>(
  subject: Subject | undefined,
  about: (subject: Subject) => Question<Value | undefined>,
): Finding<Value> {
  const { client, status } = useGis();
  const key = subject && JSON.stringify([subject, client.sources]);
  const [found, setFound] = useState<{ readonly key: string; readonly finding: Finding<Value> }>();
  const ask = useEffectEvent(async () => subject && client.ask(about(subject)));
  const { settled, worker } = status;
  useEffect(() => {
    if (!key || settled === 0) return;
    let wanted = true;
    ask().then((value) => {
      if (wanted && value) setFound({ key, finding: { state: 'ready', value } });
    });
    return (): void => {
      wanted = false;
    };
  }, [key, settled]);
  if (found && found.key === key) return found.finding;
  return key && worker === 'running' ? LOADING : NO_MAP;
}

export function useSurroundings(shape: Shape | undefined): Finding<Surroundings> {
  return useFinding(shape, (subject) => (service) => service.surroundings(subject));
}

export function usePlacement(address: Address | undefined): Finding<Placement> {
  const hasLayers = useView(({ map }) => map.layers.length > 0);
  return useFinding<Address, Placement>(
    hasLayers ? address : undefined,
    (subject) => async (service) => service.place(subject),
  );
}
