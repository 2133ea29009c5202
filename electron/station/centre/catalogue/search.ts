/**
 * Searches the centre's calls, from this machine's copy of the catalogue. The first search makes the copy. From then
 * on it is kept level, so that retention reaches it, but it is in memory only while it is being searched.
 */
import type {
  CentrePage,
  CentreSearch,
  CentreSelection,
  Completeness,
} from '../../../../shared/centre/catalogue.ts';
import { PAGE_SIZE, type SearchQuery } from '../../../../shared/review/query.ts';
import { type Clock, MINUTE, SECOND } from '../../../../shared/time.ts';
import type { Ledger } from '../../ledger.ts';
import { causeOf } from '../../plain-error.ts';
import { Slices } from '../../slices.ts';
import { type Bus, type Joined, pause } from '../bus.ts';
import { columnsOf } from './columns.ts';
import { DamagedCopy, DayFiles } from './day-files.ts';
import { type Day, find, summariesOf, type TiedDay, tieDays } from './days.ts';
import { mirror } from './mirror.ts';

const WORK = "reading the centre's calls";
const ROUND_INTERVAL = SECOND;
const KEPT_IN_MEMORY = 30 * MINUTE;

/** A round that runs longer than this is more than keeping up, so answers meanwhile say that they are incomplete. */
const LONG_ROUND = 3 * SECOND;

/** While many days are being loaded, those that are ready can be searched this often. */
const SHOW_INTERVAL = SECOND;

interface Options {
  readonly dataDir: string;
  readonly clock: Clock;
  /** Its acknowledgements go first. */
  readonly ledger?: Ledger;
}

export class CatalogueSearch implements CentreSearch {
  readonly #bus: Bus;
  readonly #clock: Clock;
  readonly #files: DayFiles;
  readonly #slices: () => Slices;
  readonly #closing = new AbortController();
  #resting = new AbortController();
  #running?: Promise<void>;
  #days: readonly TiedDay[] = [];
  #usedAt = Number.NEGATIVE_INFINITY;
  /** The connection with whose stream the days in memory were level, after the last round. */
  #levelWith?: Joined;
  #roundBegan?: number;
  /** The share that is done of reading the stream, and of loading the days. */
  #progress = { read: 0, loaded: 0 };
  #damaged = false;

  constructor(bus: Bus, { dataDir, clock, ledger }: Options) {
    this.#slices = (): Slices => new Slices(this.#closing.signal, ledger?.journal);
    this.#bus = bus;
    this.#clock = clock;
    this.#files = new DayFiles(dataDir);
  }

  start(): void {
    this.#running = this.#run(this.#closing.signal);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#resting.abort();
    await this.#running;
  }

  async page(query: SearchQuery, offset: number): Promise<CentrePage> {
    const { total, completeness, read } = await this.select(query);
    try {
      return { total, completeness, summaries: await read(offset, PAGE_SIZE) };
    } catch (error) {
      if (!(error instanceof DamagedCopy)) throw error;
      return { total: 0, summaries: [], completeness: { kind: 'reading', percent: 0 } };
    }
  }

  async select(query: SearchQuery): Promise<CentreSelection> {
    if (!this.#wanted) this.#resting.abort();
    this.#usedAt = this.#clock.monotonic();
    const completeness = this.#completeness();
    const found = await find(completeness.kind === 'forbidden' ? [] : this.#days, query, this.#slices());
    return {
      total: found.reduce((total, { rows }) => total + rows.length, 0),
      completeness,
      read: (start, count) =>
        summariesOf(this.#files, found, { start, end: start + count }, this.#slices()).catch(
          (error: unknown) => {
            this.#noteDamage(error);
            throw error;
          },
        ),
    };
  }

  get #wanted(): boolean {
    return this.#clock.monotonic() - this.#usedAt < KEPT_IN_MEMORY;
  }

  #completeness(): Completeness {
    const { joined, status, failures } = this.#bus;
    const cause = failures.get(WORK);
    const { read, loaded } = this.#progress;
    if (joined && !joined.readsAll) return { kind: 'forbidden' };
    if (status.kind === 'alone' && (loaded === 1 || cause !== undefined)) return { kind: 'away' };
    if (cause !== undefined) return { kind: 'failing', cause };
    const busy = this.#roundBegan !== undefined && performance.now() - this.#roundBegan > LONG_ROUND;
    if (joined && joined === this.#levelWith && !busy && !this.#damaged) return { kind: 'complete' };
    return { kind: 'reading', percent: Math.min(99, Math.floor(50 * (read + loaded))) };
  }

  /** A file that has gone because its day was purged is no damage. */
  #noteDamage(error: unknown): void {
    if (!(error instanceof DamagedCopy)) return;
    this.#damaged ||= this.#files.state.days.some(({ edition }) => edition === error.file.edition);
  }

  async #run(signal: AbortSignal): Promise<void> {
    for (let opened = false; !signal.aborted; ) {
      this.#resting = new AbortController();
      this.#roundBegan = performance.now();
      try {
        if (!opened) await this.#files.open();
        opened = true;
        await this.#round(this.#slices());
        this.#bus.failures.delete(WORK);
      } catch (error) {
        this.#levelWith = undefined;
        this.#noteDamage(error);
        if (!this.#damaged && !signal.aborted) this.#bus.failures.set(WORK, causeOf(error));
      }
      this.#roundBegan = undefined;
      await pause(ROUND_INTERVAL, this.#resting.signal);
    }
  }

  async #round(slices: Slices): Promise<void> {
    const { joined, status } = this.#bus;
    const [files, wanted] = [this.#files, this.#wanted];
    if (this.#damaged || (files.exists && joined?.readsAll === false)) {
      this.#unload();
      await files.clear();
      this.#damaged = false;
    }
    const source =
      status.kind === 'joined' && joined?.readsAll && (wanted || files.exists) ? joined : undefined;
    try {
      if (source) await this.#mirror(source, slices);
    } finally {
      // What was read before is worth searching even when no more can be.
      if (wanted) await this.#load(slices);
      else this.#unload();
    }
    this.#levelWith = wanted ? source : undefined;
  }

  async #mirror(joined: Joined, slices: Slices): Promise<void> {
    await mirror({
      joined,
      files: this.#files,
      slices,
      onProgress: (seq, last) => {
        this.#progress = { read: seq / last, loaded: 0 };
      },
      onRefused: () => void this.#bus.refusedMessages++,
    });
    this.#progress.read = 1;
  }

  #unload(): void {
    this.#days = [];
    this.#levelWith = undefined;
    this.#progress = { read: 0, loaded: 0 };
  }

  /** The latest days first. One that has grown stays searchable as it was until it is loaded again. */
  async #load(slices: Slices): Promise<void> {
    const files = this.#files.state.days.toSorted((a, b) => b.day.localeCompare(a.day));
    const before = new Map(this.#days.map(({ day }) => [day.file.edition, day]));
    const days: (Day | undefined)[] = files.map(({ edition }) => before.get(edition));
    const show = async (): Promise<void> => {
      const present = days.filter((day) => day !== undefined);
      this.#days = await tieDays(this.#files, present, this.#days, slices);
    };
    let shownAt = performance.now();
    for (const [index, file] of files.entries()) {
      if (days[index]?.file.bytes === file.bytes) continue;
      this.#progress.loaded = index / files.length;
      days[index] = { file, columns: await columnsOf(this.#files, file, slices) };
      await slices.next();
      if (performance.now() - shownAt < SHOW_INTERVAL) continue;
      await show();
      shownAt = performance.now();
    }
    await show();
    this.#progress.loaded = 1;
  }
}
