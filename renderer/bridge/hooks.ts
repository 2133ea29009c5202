/** How components reach the station. Each selects the least that it needs, and is drawn only when that changes. */
import { createContext, use, useCallback, useEffect, useState, useSyncExternalStore } from 'react';
import type { Bridge } from '../../shared/bridge/bridge.ts';
import type { Command, Refusal } from '../../shared/bridge/commands.ts';
import type { ConsoleView } from '../../shared/bridge/feed.ts';
import { type Moment, SECOND } from '../../shared/time.ts';
import type { ScreenState, Store } from './store.ts';

const REFUSAL_SHOWN_FOR = 8 * SECOND;

interface Station {
  readonly bridge: Bridge;
  readonly store: Store;
}

export const StationContext = createContext<Station | undefined>(undefined);

export function useStation(): Station {
  const station = use(StationContext);
  if (!station) throw new Error('The screen is drawn outside a StationContext');
  return station;
}

/** `select` must give a primitive or a part of the state, never a new object. */
export function useScreen<Value>(select: (state: ScreenState) => Value): Value {
  const { store } = useStation();
  return useSyncExternalStore(store.subscribe, () => select(store.read()));
}

/** For components that are drawn only while a station runs. */
export function useView<Value>(select: (view: ConsoleView) => Value): Value {
  return useScreen(({ feed }) => {
    if (feed.type !== 'running') throw new Error('No station is running');
    return select(feed.view);
  });
}

export function useSilent(): boolean {
  return useScreen(({ silent }) => silent);
}

export function useSecondsSince({ tick }: Moment): number {
  return useScreen(({ now }) => Math.max(0, Math.floor((now.tick - tick) / SECOND)));
}

export interface Sender {
  /** True when the station did as asked. */
  send(command: Command): Promise<boolean>;
  /** Why the last command was refused, for long enough to read it. */
  readonly refusal?: Refusal;
}

export function useSender(): Sender {
  const { bridge } = useStation();
  const [refused, setRefused] = useState<{ readonly refusal: Refusal }>();
  useEffect(() => {
    const timer = refused && setTimeout(() => setRefused(undefined), REFUSAL_SHOWN_FOR);
    return (): void => clearTimeout(timer);
  }, [refused]);
  const send = useCallback(
    async (command: Command): Promise<boolean> => {
      const reply = await bridge.request(command);
      setRefused(reply.ok ? undefined : reply);
      return reply.ok;
    },
    [bridge],
  );
  return { send, refusal: refused?.refusal };
}
