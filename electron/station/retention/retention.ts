/** Prunes the days that are past the retention: it plans, journals the plan, and only then deletes. */
import type { Entry, JournalEvent, Mode } from '../../../shared/journal/entry.ts';
import {
  type HeldCall,
  type Hold,
  type Hole,
  type JournalHoles,
  joinHoles,
  originOf,
  type RetentionState,
} from '../../../shared/journal/pruning.ts';
import { type Clock, HOUR, type Undo } from '../../../shared/time.ts';
import { dayOf, journalFolder, listFiles } from '../journal/files.ts';
import { lastPruning } from '../journal/search.ts';
import type { Ledger } from '../ledger.ts';
import { causeOf } from '../plain-error.ts';
import type { Shelf } from '../review/shelf.ts';
import { expiry } from './expiry.ts';
import { holesFor } from './measure.ts';
import { findShutdowns } from './shutdowns.ts';
import { type ExpiredPart, openCalls, sparedDays } from './spared-days.ts';
import { applyRetention, readState, refuseOnDamage, UNTOUCHED } from './state.ts';
import { sweep } from './sweep.ts';

export const PRUNE_INTERVAL = HOUR;

export interface RetentionOptions {
  readonly dataDir: string;
  readonly mode: Mode;
  readonly retentionDays: number | undefined;
  readonly ledger: Ledger;
  readonly shelf: Shelf;
  readonly clock: Clock;
}

const NONE: readonly HeldCall[] = [];

type Kept = Omit<ExpiredPart, 'expired'>;

export class Retention {
  /** Called after any change to `pruned`. */
  onChange: () => void = () => undefined;
  /** The calls that other workstations hold. What it gives keeps its identity until they change. */
  heldElsewhere: (signal: AbortSignal) => Promise<readonly HeldCall[]> = async () => NONE;
  readonly days: number | undefined;
  readonly #options: RetentionOptions;
  readonly #stopping = new AbortController();
  #state: RetentionState = UNTOUCHED;
  #reading: Promise<void> | undefined;
  #pruned: readonly JournalHoles[] = [];
  /** The number of the last `pruned` entry of this run. */
  #recordedAt = 0;
  /** What the last pass that succeeded had to go by. The same again would come to the same. */
  #settled: string | undefined;
  #passing: Promise<void> = Promise.resolve();
  #cancel: Undo | undefined;

  constructor(options: RetentionOptions) {
    this.#options = options;
    this.days = options.retentionDays;
  }

  /** The holes of each journal that has any, once they are on the disk. It keeps its identity between prunings. */
  get pruned(): readonly JournalHoles[] {
    return this.#pruned;
  }

  async holds(): Promise<readonly Hold[]> {
    await this.#read();
    return this.#state.holds;
  }

  holesOf(journal: string): readonly Hole[] {
    const { holes, imported } = this.#state;
    if (journal === this.#options.shelf.own) return holes;
    return imported.find((each) => each.journal === journal)?.holes ?? [];
  }

  /** Journals an event that bears on retention. `holds` must have settled first. */
  record(event: JournalEvent): Entry | undefined {
    const entry = this.#options.ledger.record(event);
    if (entry) this.#state = applyRetention(this.#state, entry);
    return entry;
  }

  /** Makes a pass now, and then one each hour. It never rejects: a failure stands as an alarm. */
  run(): Promise<void> {
    const { ledger, clock } = this.#options;
    this.#passing = this.#passing.then(async () => {
      const cause = await this.#pass().then(() => undefined, causeOf);
      if (this.#stopping.signal.aborted) return;
      // With nothing to prune, a journal that cannot be read is the audit's to report.
      const matters = cause !== undefined && (this.days !== undefined || this.#pruned.length > 0);
      ledger.setAlarm('retention', matters ? { kind: 'retention-failing', cause } : undefined);
      this.#cancel?.();
      if (this.days !== undefined || matters) this.#cancel = clock.after(PRUNE_INTERVAL, () => this.run());
    });
    return this.#passing;
  }

  close(): void {
    this.#stopping.abort();
    this.#cancel?.();
  }

  #read(): Promise<void> {
    this.#reading ??= readState(journalFolder(this.#options.dataDir), this.#stopping.signal).then(
      (state) => {
        this.#state = state;
      },
      (error: unknown) => {
        this.#reading = undefined;
        throw error;
      },
    );
    return this.#reading;
  }

  #journals(): Kept[] {
    const { shelf } = this.#options;
    return shelf.journals().flatMap((journal) => {
      const [folder, checkpoints] = [shelf.folderOf(journal), shelf.checkpointsOf(journal)];
      return folder && checkpoints ? { journal, folder, checkpoints } : [];
    });
  }

  async #pass(): Promise<void> {
    const { ledger, clock, dataDir } = this.#options;
    await Promise.all([this.#read(), this.#options.shelf.loaded]);
    if (this.#settled === undefined) await this.#carryOut();
    if (this.days === undefined) return;
    // A start's own file is the evidence of the shutdown before it.
    await ledger.journal.flushed();
    const own = await listFiles(journalFolder(dataDir));
    const expired = expiry(own, clock.wall(), this.days, await findShutdowns(own));
    const parts: ExpiredPart[] = [];
    for (const kept of this.#journals())
      parts.push({ ...kept, expired: expired(await listFiles(kept.folder)) });
    const days = new Set(parts.flatMap((part) => part.expired.map(({ day }) => day)));
    const open = openCalls(ledger.board).filter((key) => days.has(dayOf(originOf(key))));
    const elsewhere = days.size > 0 ? await this.heldElsewhere(this.#stopping.signal) : NONE;
    const { holds } = this.#state;
    const grounds = JSON.stringify([parts.map((part) => part.expired), holds, elsewhere, open]);
    if (grounds === this.#settled) return;
    this.#settled = undefined;
    const recordedAt = this.#recordedAt;
    const outcome = await this.#prune(parts, open, elsewhere, this.days);
    if (outcome === 'overtaken' || this.#state.holds !== holds) return this.#pass();
    // The days that just went may be imported again, and must then go again.
    this.#settled = this.#recordedAt === recordedAt ? grounds : '';
  }

  /** A plan that a hold overtakes is dropped. */
  async #prune(
    parts: readonly ExpiredPart[],
    open: readonly string[],
    elsewhere: readonly HeldCall[],
    retentionDays: number,
  ): Promise<'done' | 'overtaken'> {
    const { signal } = this.#stopping;
    const { holds, imported } = this.#state;
    const spared = await sparedDays(parts, [...holds, ...elsewhere], open, signal);
    const holes = new Map(imported.map((each) => [each.journal, each.holes]));
    const days = new Set<string>();
    for (const { journal, expired } of parts) {
      const more: Hole[] = [];
      for (const file of expired.filter(({ day }) => !spared.has(day))) {
        const runs = await holesFor(file, signal);
        if (runs.length > 0) days.add(file.day);
        more.push(...runs);
      }
      if (more.length > 0) holes.set(journal, joinHoles([...this.holesOf(journal), ...more]));
    }
    if (days.size === 0) return 'done';
    await refuseOnDamage(this.#options.dataDir, this.#options.ledger, signal);
    const latest = await this.heldElsewhere(signal);
    signal.throwIfAborted();
    if (this.#state.holds !== holds || latest !== elsewhere) return 'overtaken';
    const { own } = this.#options.shelf;
    const entry = this.record({
      type: 'pruned',
      mode: this.#options.mode,
      retentionDays,
      days: [...days].sort(),
      holes: holes.get(own) ?? this.#state.holes,
      imported: [...holes].flatMap(([journal, each]) => (journal === own ? [] : { journal, holes: each })),
      holds,
    });
    // The entry has a copy of the list, and a new list would pass for a change.
    this.#state = { ...this.#state, holds };
    this.#recordedAt = entry?.seq ?? Number.POSITIVE_INFINITY;
    await this.#carryOut();
    return 'done';
  }

  /** An entry counts only once it can be read back: a failing disk drops entries, and settles a flush unflushed. */
  async #confirmRecorded(): Promise<void> {
    const { ledger, dataDir } = this.#options;
    if (this.#recordedAt === 0) return;
    await ledger.journal.flushed();
    const durable = ledger.journal.durable >= this.#recordedAt;
    if (durable && (await lastPruning(journalFolder(dataDir)))?.seq === this.#recordedAt) return;
    if (durable) [this.#recordedAt, this.#reading] = [0, undefined];
    throw new Error('the journal has not taken the record of it');
  }

  async #carryOut(): Promise<void> {
    const { ledger, shelf } = this.#options;
    await this.#confirmRecorded();
    const { holes, imported } = this.#state;
    const pruned = [{ journal: shelf.own, holes }, ...imported].filter((each) => each.holes.length > 0);
    if (pruned.length === 0) return;
    await ledger.forget(holes);
    try {
      for (const { journal, folder, checkpoints } of this.#journals()) {
        await sweep(folder, checkpoints, this.holesOf(journal), this.#stopping.signal);
        if (journal !== shelf.own && (await listFiles(folder)).length === 0) shelf.unlist(journal);
      }
    } finally {
      // Only now, so that a screen that purges its log cannot be served the same rows again.
      this.#pruned = pruned;
      this.onChange();
    }
  }
}
