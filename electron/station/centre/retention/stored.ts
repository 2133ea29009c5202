/** Reads a stream by asking its leader, so that an answer is never stale and never partial. */
import type { JetStreamManager, StoredMsg } from '@nats-io/jetstream';

/** Each message under `filter` that is numbered above `after`, in order. It rejects sooner than skip one. */
export async function* readStored(
  jsm: JetStreamManager,
  stream: string,
  filter: string,
  after = 0,
): AsyncGenerator<StoredMsg> {
  for (let seq = after + 1; ; ) {
    // The client's types leave out `next_by_subj`, which servers take from 2.9.
    const query = { seq, next_by_subj: filter };
    const message = await jsm.streams.getMessage(stream, query);
    if (!message) return;
    yield message;
    seq = message.seq + 1;
  }
}

/** The subjects that still have a message. One that was purged is not among them. */
export async function storedSubjects(jsm: JetStreamManager, stream: string, filter = '>'): Promise<string[]> {
  const { state } = await jsm.streams.info(stream, { subjects_filter: filter });
  return Object.keys(state.subjects ?? {});
}
