/** Every simulated peer that training's station asks. */
import type { Clock } from '../../shared/time.ts';
import type { XmlChecker } from '../../shared/xml/checker.ts';
import { startLocationPeer } from './location-server/peer.ts';
import { startNenaPeer } from './nena-ali/peer.ts';
import type { Peer } from './phone-system.ts';
import { startSoapPeer } from './soap-ali/peer.ts';

export interface PeerContext {
  readonly clock: Clock;
  readonly checker: XmlChecker;
}

export function startPeers({ clock, checker }: PeerContext): Promise<Peer[]> {
  return Promise.all([
    startNenaPeer({ clock, checker }),
    startLocationPeer(clock),
    startSoapPeer({ clock, checker }),
  ]);
}
