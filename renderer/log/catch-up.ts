/** Keeps the log level with the journal: reads the newest gap, stores it, and repeats until there is none. */
import type { Bridge } from '../../shared/bridge/bridge.ts';
import type { Reply } from '../../shared/bridge/commands.ts';
import type { LogPage } from '../../shared/log/rows.ts';
import { SECOND } from '../../shared/time.ts';
import { type Coverage, clip, countCovered, merge, newestGap, type Range } from './coverage.ts';
import type { LogDatabase } from './database.ts';

/** Lets a new call be painted first, and gathers a burst into one page. */
const SETTLE_DELAY = 300;
const BETWEEN_PAGES = 20;
const RETRY_DELAY = 3 * SECOND;

export type LogProgress =
  | { readonly kind: 'level' }
  | { readonly kind: 'behind'; readonly percent: number }
  | { readonly kind: 'failing' };

interface Options {
  readonly database: Pick<LogDatabase, 'readCoverage' | 'storePage'>;
  readonly bridge: Pick<Bridge, 'request'>;
  /** An imported journal. Without it, the station's own. */
  readonly journal?: string;
  readonly report: (progress: LogProgress) => void;
}

/** It serves one run of the station, since after a restart unflushed sequence numbers may mean other entries. */
export class CatchUp {
  readonly #options: Options;
  #head?: number;
  /** Read, but not flushed by the station at the time, and so not in the stored coverage. */
  #unflushed: Coverage = [];
  /** The next older page, which the station folds while this one is stored. */
  #ahead?: Range & { readonly reply: Promise<Reply<LogPage>> };
  #doubted = false;
  #supervised = false;
  /** The station gives nothing up to this number until a supervisor signs in, so it is no gap. */
  #withheld = 0;
  #state: 'idle' | 'busy' | 'stopped' = 'idle';
  #timer?: ReturnType<typeof setTimeout>;

  constructor(options: Options) {
    this.#options = options;
  }

  follow(head: number, supervised: boolean = false): void {
    if (supervised !== this.#supervised) {
      this.#supervised = supervised;
      this.#withheld = 0;
      this.#ahead = undefined;
      this.recheck();
    }
    if (head === this.#head) return;
    this.#head = head;
    if (this.#state === 'idle') this.#stepAfter(SETTLE_DELAY);
  }

  /** The browser has closed the store, as it does when it wipes one. */
  recheck(): void {
    this.#doubted = true;
    if (this.#state === 'idle') this.#stepAfter(SETTLE_DELAY);
  }

  stop(): void {
    this.#state = 'stopped';
    clearTimeout(this.#timer);
  }

  #stepAfter(delay: number): void {
    this.#state = 'busy';
    this.#timer = setTimeout(() => this.#step(), delay);
  }

  async #step(): Promise<void> {
    const head = this.#head ?? 0;
    this.#doubted = false;
    const progress = await this.#readPage(head).catch((error: unknown): LogProgress => {
      console.warn('The location log could not be updated.', error);
      return { kind: 'failing' };
    });
    if (this.#state === 'stopped') return;
    this.#state = 'idle';
    this.#options.report(progress);
    if (progress.kind === 'failing') this.#stepAfter(RETRY_DELAY);
    else if (progress.kind === 'behind') this.#stepAfter(BETWEEN_PAGES);
    else if (head !== this.#head || this.#doubted) this.#stepAfter(SETTLE_DELAY);
  }

  #ask(gap: Range): Promise<Reply<LogPage>> {
    const { bridge, journal } = this.#options;
    const ahead = this.#ahead;
    this.#ahead = undefined;
    if (ahead?.after === gap.after && ahead.through === gap.through) return ahead.reply;
    return bridge.request({ type: 'read-log', ...gap, ...(journal && { journal }) });
  }

  async #readPage(head: number): Promise<LogProgress> {
    const { database } = this.#options;
    // Read afresh each time, so that a store that the browser has wiped is noticed and rebuilt.
    const stored = await database.readCoverage(head);
    const before = merge([...stored, ...this.#unflushed, { after: 0, through: this.#withheld }]);
    const gap = newestGap(before, head);
    if (!gap) return { kind: 'level' };
    const reply = await this.#ask(gap);
    if (!reply.ok || this.#state === 'stopped') return { kind: 'failing' };
    const page = reply.value;
    const rest = { after: gap.after, through: page.after };
    if (!page.withheld && rest.after < rest.through && rest.through < gap.through)
      this.#ahead = { ...rest, reply: this.#ask(rest) };
    const read = merge([...this.#unflushed, page]);
    await database.storePage(page, read);
    this.#unflushed = clip(read, { after: page.durable, through: Number.POSITIVE_INFINITY });
    // A page that was asked for just before a sign-in must not bar what is now allowed.
    if (page.withheld && !this.#supervised) this.#withheld = page.after;
    const covered = countCovered(merge([...before, page.withheld ? { ...page, after: 0 } : page]), head);
    if (covered === head) return { kind: 'level' };
    // A page that covers nothing new would otherwise be asked for again without pause.
    if (covered === countCovered(before, head)) return { kind: 'failing' };
    return { kind: 'behind', percent: Math.floor((100 * covered) / head) };
  }
}
