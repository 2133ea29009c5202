/** The streams and buckets that the servers keep. */
import { JetStreamApiCodes, JetStreamApiError, type JetStreamManager } from '@nats-io/jetstream';
import { Kvm } from '@nats-io/kv';
import { REBID_INTERVAL } from '../../../shared/calls/rebid.ts';
import {
  bucketStream,
  CALLS,
  HOLD_REASONS,
  HOLDS,
  journalStream,
  PURGED,
  REBIDS,
  subjectOf,
  type Topic,
} from './names.ts';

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

/** Keeps the last message of each subject. Unlike a bucket, it lets no member wipe what another wrote. */
function register(name: string, topics: readonly Topic[]): Store {
  const subjects = topics.map((topic) => subjectOf(topic, '*', '>'));
  return stream({ name, subjects, max_msgs_per_subject: 1, deny_purge: true, deny_delete: true });
}

/** All that these members need. */
export function storesOf(members: readonly string[]): Store[] {
  return [
    bucket(REBIDS, REBID_INTERVAL),
    stream({ name: CALLS, subjects: [subjectOf('calls', '*', '>')] }),
    register(HOLDS, ['holds', 'released', 'keeps']),
    register(HOLD_REASONS, ['reasons']),
    register(PURGED, ['purged']),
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
