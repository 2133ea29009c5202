import { type ReactNode, useMemo } from 'react';
import type { Bridge } from '../../../shared/bridge/bridge.ts';
import { type Reply, refuse } from '../../../shared/bridge/commands.ts';
import type { Moment, Undo } from '../../../shared/time.ts';
import { StationContext, useStation } from '../../bridge/hooks.ts';
import { ReplayingContext } from '../../bridge/replaying.ts';
import type { ScreenState, Store } from '../../bridge/store.ts';

interface Props {
  readonly now: Moment;
  readonly children: ReactNode;
}

const neverChanges = (): Undo => (): void => undefined;

/** Stops time for the live screen's panels, and cuts them off from the station so that none can act on a call. */
export function Frozen({ now: { at, tick }, children }: Props): ReactNode {
  const live = useStation();
  const station = useMemo((): { bridge: Bridge; store: Store } => {
    const state: ScreenState = { ...live.store.read(), now: { wall: Date.parse(at), tick }, silent: false };
    return {
      bridge: { ...live.bridge, request: async (): Promise<Reply<never>> => refuse('out-of-date') },
      store: { read: (): ScreenState => state, subscribe: neverChanges, start: neverChanges },
    };
  }, [live, at, tick]);
  return (
    <StationContext value={station}>
      <ReplayingContext value={true}>{children}</ReplayingContext>
    </StationContext>
  );
}
