/** Training's phone system. It announces the calls of the networks that push nothing, and ends them. */
import { randomUUID } from 'node:crypto';
import type { TrainingCall, TrainingNetwork } from '../../shared/bridge/vocabulary.ts';
import { type Call, isLive } from '../../shared/calls/call.ts';
import type { Announcement } from '../../shared/journal/entry.ts';
import type { Station } from '../station/station.ts';
import type { Answering } from './calls.ts';

export type Calling = Pick<Announcement, 'number' | 'esrd' | 'location'>;

/** A simulated ALI or location server that the station asks. */
export interface Peer {
  readonly network: TrainingNetwork;
  /** What the training station's settings need to reach it. */
  readonly settings: { readonly links?: readonly object[]; readonly [key: string]: unknown };
  /** Learns of a call, and gives what the phone system knows of it. */
  place(kind: TrainingCall, answering: Answering): Calling;
  hangUp?(call: Calling): void;
  close(): Promise<void>;
}

export class PhoneSystem {
  readonly #station: Station;
  readonly #peers: readonly Peer[];

  constructor(station: Station, peers: readonly Peer[]) {
    this.#station = station;
    this.#peers = peers;
  }

  /** Every peer of the network learns of the call, as both of a pair of ALIs would. False when it has none. */
  place(network: TrainingNetwork, kind: TrainingCall, answering: Answering): boolean {
    const [calling] = this.#peers
      .filter((peer) => peer.network === network)
      .map((peer) => peer.place(kind, answering));
    if (!calling) return false;
    const call = { ...calling, id: randomUUID(), position: answering.position };
    this.#station.hearPhone({ kind: 'announced', call });
    return true;
  }

  /** False when this is no live call that it announced. */
  hangUp(call: Call | undefined): boolean {
    if (!call?.phone || !isLive(call)) return false;
    this.#station.hearPhone({ kind: 'ended', id: call.phone.id });
    for (const peer of this.#peers) peer.hangUp?.(call.phone);
    return true;
  }

  /** Ends the announced calls that the trainee has. */
  hangUpHeld(): void {
    for (const call of this.#station.view().calls) if (call.held) this.hangUp(call);
  }

  async close(): Promise<void> {
    await Promise.all(this.#peers.map((peer) => peer.close()));
  }
}
