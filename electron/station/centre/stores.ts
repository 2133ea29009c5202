/** The streams and buckets that the servers keep. */
import {
  DiscardPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  type JetStreamManager,
} from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { REBID_INTERVAL } from '../../../shared/calls/rebid.ts';
import { DAY } from '../../../shared/time.ts';
import { HANDLING_LIFE } from './missed/handling.ts';
import {
  bucketStream,
  CALLS,
  HOLD_REASONS,
  HOLDS,
  journalStream,
  MISSED,
  PURGED,
  REBIDS,
  ROSTER,
  subjectOf,
  type Topic,
} from './names.ts';

type StoreConfig = Parameters<JetStreamManager['streams']['add']>[0];

export interface Store {
  readonly stream: string;
  readonly config: StoreConfig;
}

function stream(config: StoreConfig): Store {
  return { stream: config.name, config };
}

/** As the key-value client would make it, but that allows roll-ups, by which any writer can empty the bucket. */
function bucket(name: string, ttl: number): Store {
  return stream({
    name: bucketStream(name),
    subjects: [`$KV.${name}.>`],
    max_msgs_per_subject: 1,
    max_age: nanos(ttl),
    discard: DiscardPolicy.New,
    allow_rollup_hdrs: false,
  });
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
    // Within the window, the servers keep one row of the many that workstations offer for a call that none of them had.
    stream({ name: CALLS, subjects: [subjectOf('calls', '*', '>')], duplicate_window: nanos(30 * DAY) }),
    stream({ name: MISSED, subjects: [subjectOf('missed', '*')], max_age: nanos(HANDLING_LIFE) }),
    register(HOLDS, ['holds', 'released', 'keeps']),
    stream({ name: HOLD_REASONS, subjects: [subjectOf('reasons', '*', '>')], max_msgs_per_subject: 1 }),
    register(PURGED, ['purged']),
    stream({
      name: ROSTER,
      subjects: [subjectOf('roster', '*')],
      max_msgs_per_subject: 1,
      max_age: nanos(7 * DAY),
    }),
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
    await jsm.streams.add({ ...store.config, num_replicas: replicas });
    return true;
  }
}
