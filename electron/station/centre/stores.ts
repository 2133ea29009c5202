/** The streams and buckets that the servers keep. */
import { JetStreamApiCodes, JetStreamApiError, type JetStreamManager } from '@nats-io/jetstream';
import { Kvm } from '@nats-io/kv';
import { REBID_INTERVAL } from '../../../shared/calls/rebid.ts';
import { bucketStream, CALLS, journalStream, REBIDS, subjectOf } from './names.ts';

export interface Store {
  readonly stream: string;
  create(jsm: JetStreamManager, replicas: number): Promise<unknown>;
}

function stream(config: Parameters<JetStreamManager['streams']['add']>[0]): Store {
  return { stream: config.name, create: (jsm, num_replicas) => jsm.streams.add({ ...config, num_replicas }) };
}

function bucket(name: string, ttl: number): Store {
  return {
    stream: bucketStream(name),
    create: (jsm, replicas) => new Kvm(jsm.jetstream()).create(name, { ttl, replicas }),
  };
}

/** All that these members need. */
export function storesOf(members: readonly string[]): Store[] {
  return [
    bucket(REBIDS, REBID_INTERVAL),
    stream({ name: CALLS, subjects: [subjectOf('calls', '*', '>')] }),
    ...members.map((member) =>
      stream({ name: journalStream(member), subjects: [subjectOf('journal', member, '>')] }),
    ),
  ];
}

export function isMissingStream(error: unknown): boolean {
  return error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamNotFound;
}

/** Creates a store unless it is there, and says whether it did. */
export async function provide(jsm: JetStreamManager, store: Store, replicas: number): Promise<boolean> {
  try {
    await jsm.streams.info(store.stream);
    return false;
  } catch (error) {
    if (!isMissingStream(error)) throw error;
    await store.create(jsm, replicas);
    return true;
  }
}
