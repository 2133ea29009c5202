/**
 * Gets lines onto the disk, in order, however the disk behaves.
 *
 * One write is under way at a time, and takes all the lines that queued during the last, so a burst costs few
 * flushes. Lines that the disk refuses stay queued and are tried again. Nobody waits for it longer than a second.
 */
import { type Clock, SECOND, type Undo } from '../../../shared/time.ts';
import { causeOf } from '../plain-error.ts';
import { Appender } from './appender.ts';

/** Half of the ALI's 2 s deadline (BID-0013 section 7.4.2). */
export const DISK_PATIENCE = SECOND;
const RETRY_INTERVAL = SECOND;
const MAX_BATCH_LINES = 1000;

export interface QueuedLine {
  readonly path: string;
  readonly seq: number;
  readonly bytes: Buffer;
  /** Whether to flush for its sake. Others reach the disk with the next line that does. */
  readonly sync: boolean;
}

export interface DiskWatcher {
  /** Hears why the disk is failing when that begins, and `undefined` once it has caught up. */
  readonly onHealth: (trouble: string | undefined) => void;
  /** Hears of a file that another program changed or removed while it was being written. */
  readonly onDisturbed: (path: string) => void;
}

export class JournalWriter {
  readonly #appender: Appender;
  readonly #clock: Clock;
  readonly #onHealth: (trouble: string | undefined) => void;
  readonly #queue: QueuedLine[] = [];
  #waiting: { readonly seq: number; readonly release: () => void }[] = [];
  #writing: Promise<void> | undefined;
  #cancelRetry: Undo | undefined;
  #trouble: string | undefined;
  #backlogBytes = 0;
  #durable: number;
  #lastToSync: number;

  constructor(durable: number, clock: Clock, { onHealth, onDisturbed }: DiskWatcher) {
    this.#appender = new Appender(onDisturbed);
    this.#durable = durable;
    this.#lastToSync = durable;
    this.#clock = clock;
    this.#onHealth = onHealth;
  }

  /** The number of the last entry that is known to be flushed. */
  get durable(): number {
    return this.#durable;
  }

  get backlogBytes(): number {
    return this.#backlogBytes;
  }

  add(line: QueuedLine): void {
    this.#queue.push(line);
    this.#backlogBytes += line.bytes.length;
    if (line.sync) this.#lastToSync = line.seq;
    if (!this.#cancelRetry) this.#start();
  }

  /** Settles once every line added so far for flushing is flushed, or the disk is found to be failing. */
  flushed(): Promise<void> {
    if (this.#trouble || this.#durable >= this.#lastToSync) return Promise.resolve();
    const { promise, resolve } = Promise.withResolvers<void>();
    // Timed apart from the write, since a line may sit out one slow flush before its own begins.
    const stopWatching = this.#watch();
    this.#waiting.push({ seq: this.#lastToSync, release: resolve });
    return promise.then(stopWatching);
  }

  /** Makes a last attempt, and gives the number of lines that are still not written. */
  async close(): Promise<number> {
    this.#cancelRetry?.();
    this.#cancelRetry = undefined;
    this.#start();
    const stalled = Promise.withResolvers<void>();
    const stopWaiting = this.#clock.after(5 * DISK_PATIENCE, stalled.resolve);
    await Promise.race([this.#writing?.then(() => this.#appender.close()), stalled.promise]);
    stopWaiting();
    this.#stopRetrying();
    return this.#queue.length;
  }

  #stopRetrying(): void {
    this.#cancelRetry?.();
    this.#cancelRetry = () => undefined;
  }

  #start(): void {
    this.#writing ??= this.#drain();
  }

  async #drain(): Promise<void> {
    // Lets the rest of this turn's lines join the first batch.
    await Promise.resolve();
    try {
      while (this.#queue.length > 0) await this.#writeBatch();
      this.#writing = undefined;
      this.#report(undefined);
    } catch (error) {
      this.#writing = undefined;
      this.#cancelRetry ??= this.#clock.after(RETRY_INTERVAL, () => {
        this.#cancelRetry = undefined;
        this.#start();
      });
      this.#report(causeOf(error));
    }
  }

  async #writeBatch(): Promise<void> {
    const next = this.#queue.slice(0, MAX_BATCH_LINES);
    const path = next[0]?.path ?? '';
    const batch = next.filter((line) => line.path === path);
    const bytes = Buffer.concat(batch.map((line) => line.bytes));
    const sync = batch.some((line) => line.sync);
    const takesAll = batch.length === this.#queue.length;
    const began = this.#clock.monotonic();
    await this.#appender.append(path, bytes, sync).finally(this.#watch());
    this.#queue.splice(0, batch.length);
    this.#backlogBytes -= bytes.length;
    if (sync) this.#durable = batch.at(-1)?.seq ?? this.#durable;
    this.#release(this.#durable);
    // Under steady traffic the queue is never empty, so one prompt flush of all that waited counts as recovery.
    if (sync && takesAll && this.#clock.monotonic() - began < DISK_PATIENCE) this.#report(undefined);
  }

  #watch(): Undo {
    return this.#clock.after(DISK_PATIENCE, () => this.#report('the disk takes over a second to answer'));
  }

  #release(through: number): void {
    for (const { seq, release } of this.#waiting) if (seq <= through) release();
    this.#waiting = this.#waiting.filter(({ seq }) => seq > through);
  }

  #report(trouble: string | undefined): void {
    if (trouble === this.#trouble) return;
    this.#trouble = trouble;
    if (trouble) this.#release(Number.POSITIVE_INFINITY);
    this.#onHealth(trouble);
  }
}
