/**
 * Streams the journal to the centre: only what is flushed, in order, one chunk at a time. Each chunk names the message
 * that it must follow, so the server takes it once however late it is repeated. After any doubt, it asks again.
 */
import { EventEmitter, once } from 'node:events';
import { JetStreamApiCodes, JetStreamApiError } from '@nats-io/jetstream';
import { SECOND } from '../../../../shared/time.ts';
import { damageId } from '../../journal/damage.ts';
import { journalFolder } from '../../journal/files.ts';
import type { UnreadableFile } from '../../journal/reader.ts';
import type { Ledger } from '../../ledger.ts';
import { type Bus, type Joined, pause } from '../bus.ts';
import { journalStream } from '../names.ts';
import { type Chunk, packChunk } from './chunk.ts';
import { type CopyName, fileSubject, reachOf } from './copies.ts';
import { cutChunks } from './cut.ts';
import { afterHole, type KnownCopy, resume } from './resume.ts';

const PART = 'sending the journal';

/** What is flushed within this time goes as one message. */
const GATHER_TIME = SECOND / 2;
/** Between the chunks of a backlog, which holds it under 13 MB a second. */
const REST_MILLISECONDS = 10;
const ASK_AGAIN_TIME = SECOND / 10;
const ACK_TIME = 3 * SECOND;
const QUIT_TIME = 0.8 * SECOND;

/** A file may be locked for a moment. One that fails this often is passed over, so that later days still go. */
const READ_TRIES = 20;

function isOvertaken(error: unknown): boolean {
  return error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamWrongLastSequence;
}

/**
 * The server sees to it that nothing came between. It goes by the whole stream, since a cluster of 2.9 checks a
 * subject's last sequence before it agrees on the order. Two stations that share a stream merely take turns.
 */
function publisher({ js }: Joined, copy: CopyName, after: number): (chunk: Chunk) => Promise<void> {
  let lastSequence = after;
  return async (chunk) => {
    // Servers of 2.9 do not check a stream's last sequence against 0.
    const expect = lastSequence === 0 ? { lastSubjectSequence: 0 } : { lastSequence };
    const subject = fileSubject(copy, chunk.envelope.file);
    lastSequence = (await js.publish(subject, await packChunk(chunk), { expect, timeout: ACK_TIME })).seq;
  };
}

export class JournalSender {
  readonly #bus: Bus;
  readonly #ledger: Ledger;
  readonly #folder: string;
  readonly #progress = new EventEmitter();
  readonly #failedReads = new Map<string, number>();
  #copied: number | undefined;
  #hurry = new AbortController();

  constructor(bus: Bus, { ledger, dataDir }: { readonly ledger: Ledger; readonly dataDir: string }) {
    this.#bus = bus;
    this.#ledger = ledger;
    this.#folder = journalFolder(dataDir);
    bus.whileJoined(PART, async (joined, signal) => {
      signal.addEventListener('abort', this.#wake);
      while (!signal.aborted)
        await this.#stream(joined, signal).catch((error: unknown) =>
          isOvertaken(error) ? pause(ASK_AGAIN_TIME, signal) : Promise.reject(error),
        );
    });
  }

  /** How many flushed entries the centre lacks. It is not known until the centre has answered once. */
  get unsent(): number | undefined {
    return this.#copied === undefined ? undefined : Math.max(0, this.#ledger.journal.durable - this.#copied);
  }

  /** Gives the tail a moment to go, once the ledger has closed. What is left goes at the next start. */
  async finish(): Promise<void> {
    if (this.#bus.status.kind !== 'joined' || this.#bus.failures.has(PART) || this.unsent === 0) return;
    const caughtUp = once(this.#progress, 'caught-up', { signal: AbortSignal.timeout(QUIT_TIME) });
    this.#wake();
    await caughtUp.catch(() => undefined);
  }

  readonly #wake = (): void => this.#hurry.abort();

  async #stream(joined: Joined, signal: AbortSignal): Promise<void> {
    const { journal } = this.#ledger;
    const folder = this.#folder;
    // A new journal's first file must be there to be looked at.
    await journal.flushed();
    // Asked first, so that a chunk that lands after this makes the next one fail.
    const { state } = await joined.jsm.streams.info(journalStream(joined.member));
    const resumption = await resume(joined, folder, journal.workstation, this.#onUnreadable);
    for (const copy of resumption.forsaken) await this.#reportForsaken(copy);
    const publish = publisher(joined, resumption, state.last_seq);
    let { after } = resumption;
    let lastOffset: number | undefined;
    this.#copied = reachOf(after);

    const send = async (through: number): Promise<void> => {
      const cutting = { folder, after, lastOffset, through, onUnreadable: this.#onUnreadable };
      for await (const chunk of cutChunks(cutting)) {
        await publish(chunk);
        after = chunk.envelope;
        lastOffset = chunk.lastOffset;
        this.#copied = reachOf(after);
        this.#failedReads.clear();
        this.#bus.failures.delete(PART);
        if (this.#copied < through) await pause(REST_MILLISECONDS, signal);
      }
    };

    for (const hole of resumption.holes) {
      if (hole.last <= reachOf(after)) continue;
      if (hole.first > reachOf(after) + 1) await send(hole.first - 1);
      after = await afterHole(folder, after, hole);
      this.#copied = hole.last;
    }
    for (let tried = reachOf(after); !signal.aborted; ) {
      this.#hurry = new AbortController();
      const { durable } = journal;
      if (durable > tried) await send(durable);
      tried = durable;
      this.#bus.failures.delete(PART);
      if (journal.durable === durable) this.#progress.emit('caught-up');
      if (!signal.aborted) await pause(GATHER_TIME, this.#hurry.signal);
    }
  }

  readonly #onUnreadable = ({ file, cause }: UnreadableFile): void => {
    const tries = (this.#failedReads.get(file.name) ?? 0) + 1;
    this.#failedReads.set(file.name, tries);
    if (tries < READ_TRIES) throw new Error(`${file.name} cannot be read: ${cause}`);
  };

  #reportForsaken({ token, end }: KnownCopy): Promise<void> {
    return this.#ledger.reportDamage({
      id: damageId('centre', token),
      detail: `This journal does not continue the centre's copy ${token}, which ends at entry ${end.seq}. It may have been rolled back or edited. That copy is kept as it is, and this journal goes to a new one. Run "ali-console verify --centre" to see where they part.`,
    });
  }
}
