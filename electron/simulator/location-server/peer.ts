/** Training's NG9-1-1 network: a fixed line and a transfer come by value, and a wireless call by reference. */
import type { TrainingCall } from '../../../shared/bridge/vocabulary.ts';
import type { Clock } from '../../../shared/time.ts';
import type { Calling, Peer } from '../phone-system.ts';
import { type Caller, callerByReference, callerByValue, indoorCaller } from './callers.ts';
import { LocationServer } from './location-server.ts';

function calling(caller: Caller): Calling {
  return {
    number: caller.number,
    location:
      'pidfLo' in caller
        ? { kind: 'value', document: caller.pidfLo }
        : { kind: 'reference', uri: caller.locationUri },
  };
}

export async function startLocationPeer(clock: Clock): Promise<Peer> {
  const server = new LocationServer();
  await server.start();
  const callerOf = (kind: TrainingCall, turn: number): Caller => {
    if (kind === 'wireline') return indoorCaller(clock);
    return kind === 'wireless' ? callerByReference(turn, clock, server) : callerByValue(turn, clock);
  };
  return {
    network: 'ng911',
    settings: { held: { hosts: [server.origin] } },
    place: (kind, { turn }) => calling(callerOf(kind, turn)),
    hangUp({ location }): void {
      if (location?.kind === 'reference') server.withdraw(location.uri);
    },
    close: () => server.close(),
  };
}
