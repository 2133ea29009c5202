/** The screen's side of the search worker. It tells the worker which logs have changed, one at a time. */
import { proxy, type Remote, releaseProxy, wrap } from 'comlink';
import type { Dexie } from 'dexie';
import type { SearchPage, SearchQuery } from '../../../shared/review/query.ts';
import type { CallSummary } from '../../../shared/review/summary.ts';
import type { Undo } from '../../../shared/time.ts';
import type { SearchService } from './worker.ts';

/** While the index grows, results are renewed no oftener than this. */
const RENEWAL_INTERVAL = 500;

export interface IndexStatus {
  /** `reading` until each log has been read once. `failed` while any cannot be. */
  readonly state: 'reading' | 'level' | 'failed';
  /** Rises whenever the same query might have another answer. */
  readonly version: number;
}

export class SearchClient {
  readonly #thread = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  readonly #service: Remote<SearchService> = wrap<SearchService>(this.#thread);
  /** Fails each question that is still open, since a worker that has stopped answers nothing. */
  readonly #open = new Set<(cause: Error) => void>();
  readonly #listeners = new Set<() => void>();
  readonly #states = new Map<string, IndexStatus['state']>();
  /** Each journal to read again, with its log. With none it is to be forgotten. */
  readonly #due = new Map<string, Dexie | undefined>();
  #status: IndexStatus = { state: 'reading', version: 0 };
  #work?: Promise<void>;
  #renewal?: ReturnType<typeof setTimeout>;
  #stopped?: Error;

  constructor() {
    this.#thread.addEventListener('error', (event) => {
      event.preventDefault();
      console.error('The search worker stopped:', event.message);
      this.close();
    });
  }

  readonly read = (): IndexStatus => this.#status;

  readonly subscribe = (listener: () => void): Undo => {
    this.#listeners.add(listener);
    return (): void => void this.#listeners.delete(listener);
  };

  readonly page = (query: SearchQuery, offset = 0): Promise<SearchPage> =>
    this.#ask(this.#service.page(query, offset));

  /** Waits for the logs to be read, and fails if one cannot be, so that part of a selection never passes for all. */
  readonly all = (query: SearchQuery): AsyncIterable<CallSummary[]> => this.#lotsOf(query);

  async *#lotsOf(query: SearchQuery): AsyncIterable<CallSummary[]> {
    while (this.#status.state === 'reading') await this.#nextStatus();
    if (this.#status.state === 'failed') throw new Error('A log cannot be read');
    const selection = await this.#ask(this.#service.select(query));
    try {
      for (let lot = await this.#ask(selection.next()); lot; lot = await this.#ask(selection.next()))
        yield lot;
    } finally {
      selection[releaseProxy]();
    }
  }

  /** A journal's log is new or has changed. With no `log`, it is gone. */
  follow(journal: string, log: Dexie | undefined): void {
    this.#due.set(journal, log);
    if (!this.#states.has(journal)) {
      this.#states.set(journal, 'reading');
      this.#publish();
    }
    this.#work ??= this.#readDue();
  }

  close(): void {
    this.#thread.terminate();
    this.#stopped = new Error('The search worker has stopped');
    for (const reject of this.#open) reject(this.#stopped);
    this.#publish();
  }

  async #readDue(): Promise<void> {
    // A Map's iterator also visits what is added meanwhile.
    for (const [journal, log] of this.#due) {
      this.#due.delete(journal);
      const before = this.#states.get(journal);
      await this.#readLog(journal, log);
      if (before === this.#states.get(journal)) this.#publishSoon();
      else this.#publish();
    }
    this.#work = undefined;
  }

  async #readLog(journal: string, log: Dexie | undefined): Promise<void> {
    try {
      if (log === undefined) {
        await this.#ask(this.#service.forget(journal));
        this.#states.delete(journal);
        return;
      }
      const onLot = (): void => {
        this.#states.set(journal, 'reading');
        if (this.#status.state === 'level') this.#publish();
        else this.#publishSoon();
      };
      // The worker can only read, so the screen first makes or upgrades the log.
      await log.open();
      await this.#ask(this.#service.follow(journal, log.name, proxy(onLot)));
      this.#states.set(journal, 'level');
    } catch (error) {
      if (!this.#stopped) console.warn('A log could not be searched.', error);
      this.#states.set(journal, 'failed');
    }
  }

  #ask<Answer>(answer: Promise<Answer>): Promise<Answer> {
    if (this.#stopped) return Promise.reject(this.#stopped);
    return new Promise((resolve, reject) => {
      this.#open.add(reject);
      answer.then(resolve, reject).finally(() => this.#open.delete(reject));
    });
  }

  #nextStatus(): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<void>();
    return promise.finally(this.subscribe(resolve));
  }

  #publishSoon(): void {
    this.#renewal ??= setTimeout(() => this.#publish(), RENEWAL_INTERVAL);
  }

  #publish(): void {
    clearTimeout(this.#renewal);
    this.#renewal = undefined;
    const states = [...this.#states.values()];
    const worst = (['failed', 'reading'] as const).find((state) => states.includes(state)) ?? 'level';
    this.#status = { state: this.#stopped ? 'failed' : worst, version: this.#status.version + 1 };
    for (const listener of this.#listeners) listener();
  }
}
