/** Reads a stream by asking its leader, so that an answer is never stale and never partial, and removes from it. */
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

/**
 * Removes the messages under `filter`, up to the one numbered `through`, oldest first. A replicated stream is never
 * purged: a server before 2.9.18 replays a purge without its filter when it restarts, and so empties the stream.
 */
export async function removeStored(
  jsm: JetStreamManager,
  stream: string,
  filter: string,
  through?: number,
): Promise<void> {
  const { config, state } = await jsm.streams.info(stream);
  const last = through ?? state.last_seq;
  if (config.num_replicas === 1) return void (await jsm.streams.purge(stream, { filter, seq: last + 1 }));
  for await (const { seq } of readStored(jsm, stream, filter)) {
    if (seq > last) return;
    await jsm.streams.deleteMessage(stream, seq, false).catch(async (error: unknown) => {
      // Another machine may have been first.
      if (await jsm.streams.getMessage(stream, { seq })) throw error;
    });
  }
}
