/** Every simulated peer that training's station asks. */
import type { Clock } from '../../shared/time.ts';
import type { XmlChecker } from '../../shared/xml/checker.ts';
import { startLocationPeer } from './location-server/peer.ts';
import type { Peer } from './phone-system.ts';

export interface PeerContext {
  readonly clock: Clock;
  readonly checker: XmlChecker;
}

export function startPeers({ clock }: PeerContext): Promise<Peer[]> {
  return Promise.all([startLocationPeer(clock)]);
}
