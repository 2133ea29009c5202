/** The journal and the board as one thing: an event is recorded, and the board, the log and the timers follow. */

import { basename } from 'node:path';
import type { Board } from '../../shared/calls/board.ts';
import { nextDeadline } from '../../shared/calls/timers.ts';
import type { Alarm, Entry, JournalEvent, Operator } from '../../shared/journal/entry.ts';
import type { Hole } from '../../shared/journal/pruning.ts';
import type { LogPage } from '../../shared/log/rows.ts';
import { takeEntry } from '../../shared/log/take-entry.ts';
import { type Clock, SECOND, type Undo } from '../../shared/time.ts';
import { CHECKPOINT_INTERVAL, Checkpoints } from './journal/checkpoints.ts';
import { type Damage, damageId, noteDismissed, wasDismissed } from './journal/damage.ts';
import { journalFolder } from './journal/files.ts';
import { Journal } from './journal/journal.ts';
import { type Recovery, recover } from './journal/recover.ts';
import { LOW_MEGABYTES, watchChain, watchSpace } from './journal/upkeep.ts';
import { LogPages } from './log/log-pages.ts';
import { reportDefect, survive } from './report-defect.ts';
import type { Slices } from './slices.ts';

/** A deadline that outlives its own timer entry is a defect. Trying again at once would fill the disk. */
const RETRY_DEADLINE = 60 * SECOND;

export class Ledger {
  readonly journal: Journal;
  /** Called after any change to `board`, `alarms` or `logHead`. */
  onChange: () => void = () => undefined;
  /** Called with each entry, once the board has taken it. */
  onEntry: (entry: Entry) => void = () => undefined;
  /** On the data folder's disk, when it was last measured. */
  freeBytes: number | undefined;
  readonly #dataDir: string;
  readonly #clock: Clock;
  readonly #stopUpkeep: readonly Undo[];
  readonly #checkpoints: Checkpoints;
  readonly #pages: LogPages;
  readonly #raised = new Map<string, Alarm>();
  #alarms: readonly Alarm[] = [];
  #board: Board;
  #savedAt: number;
  #saving: Promise<void> = Promise.resolve();
  #wake: { readonly tick: number; readonly cancel: Undo } | undefined;
  #wokeAt = Number.NEGATIVE_INFINITY;
  #closed = false;

  /** Picks up where the last run ended, and records `started` as this run's first entry. */
  static async open(dataDir: string, clock: Clock, started: JournalEvent): Promise<Ledger> {
    const checkpoints = new Checkpoints(dataDir);
    const recovery = await recover(dataDir, checkpoints, clock);
    const ledger = new Ledger(dataDir, checkpoints, recovery, clock);
    ledger.record(started);
    for (const damage of recovery.damage) await ledger.reportDamage(damage);
    return ledger;
  }

  private constructor(
    dataDir: string,
    checkpoints: Checkpoints,
    { board, head, file, savedAt }: Recovery,
    clock: Clock,
  ) {
    const folder = journalFolder(dataDir);
    const onHealth = (cause: string | undefined): void =>
      this.setAlarm('journal', cause === undefined ? undefined : { kind: 'journal-failing', cause });
    const onDisturbed = (path: string): void => {
      const detail = `Another program changed or removed ${basename(path)}. Earlier entries may be missing from it.`;
      const id = damageId(detail);
      // Each time is new damage, so an earlier dismissal does not count.
      this.setAlarm(id, { kind: 'journal-damaged', id, detail });
    };
    this.journal = new Journal({ folder, head, file, clock, onHealth, onDisturbed });
    this.#clock = clock;
    this.#checkpoints = checkpoints;
    this.#pages = new LogPages(folder, checkpoints, head.seq);
    this.#board = board;
    this.#savedAt = savedAt;
    this.#dataDir = dataDir;
    this.#stopUpkeep = [
      watchSpace(
        dataDir,
        clock,
        (low) => this.setAlarm('space', low ? { kind: 'disk-low', megabytes: LOW_MEGABYTES } : undefined),
        (bytes) => {
          this.freeBytes = bytes;
        },
      ),
      watchChain(
        dataDir,
        clock,
        () => this.journal.durable,
        (damage) => this.reportDamage(damage),
      ),
    ];
  }

  get board(): Board {
    return this.#board;
  }

  get alarms(): readonly Alarm[] {
    return this.#alarms;
  }

  get logHead(): number {
    return this.#pages.head;
  }

  /** The board changes before this returns. The screen never waits for the disk. */
  record(event: JournalEvent): Entry | undefined {
    const saveDue = event.type === 'stopped' || this.journal.seq - this.#savedAt >= CHECKPOINT_INTERVAL - 1;
    const entry = this.#closed ? undefined : this.journal.append(event, saveDue);
    if (!entry) return undefined;
    const before = this.#board;
    const { board, changes, defects } = takeEntry(before, entry);
    this.#board = board;
    for (const defect of defects) reportDefect(`taking in journal entry ${entry.seq}`, defect);
    if (saveDue) this.#save(entry);
    survive('watching the journal', () => this.onEntry(entry));
    if (!changes && this.#board === before) return entry;
    if (changes) this.#pages.add(entry, changes);
    survive('setting a timer', () => this.#armWake());
    this.onChange();
    return entry;
  }

  /** Raises the alarm known by `key`, or with `undefined` clears it. Both are journalled. */
  setAlarm(key: string, alarm: Alarm | undefined): void {
    const standing = this.#raised.get(key);
    if (JSON.stringify(alarm) === JSON.stringify(standing)) return;
    if (alarm) this.#raised.set(key, alarm);
    else this.#raised.delete(key);
    this.#alarms = [...this.#raised.values()];
    if (alarm) this.record({ type: 'alarm', alarm, state: 'raised' });
    else if (standing) this.record({ type: 'alarm', alarm: standing, state: 'cleared' });
    this.onChange();
  }

  /** Clears an alarm about damage for good, and journals who did. False when no such alarm stands. */
  dismissDamage(id: string, by: Operator): boolean {
    const alarm = this.#raised.get(id);
    if (alarm?.kind !== 'journal-damaged') return false;
    this.record({ type: 'action', action: { kind: 'dismiss', notice: id }, by });
    this.setAlarm(id, undefined);
    this.#saving = this.#saving.then(() => noteDismissed(this.#dataDir, { id, detail: alarm.detail }));
    return true;
  }

  readLog(after: number, through: number, since?: number, slices?: Slices): Promise<LogPage | undefined> {
    return this.#pages.read(after, through, this.journal.durable, since, slices);
  }

  /** Stops serving what was pruned, and lets the boards that were being saved with it reach the disk. */
  forget(holes: readonly Hole[]): Promise<void> {
    this.#pages.forget(holes);
    return this.#saving;
  }

  /** Gives the number of entries that the disk never took. */
  async close(): Promise<number> {
    this.record({ type: 'stopped' });
    this.#closed = true;
    for (const stop of this.#stopUpkeep) stop();
    this.#wake?.cancel();
    const unwritten = await this.journal.close();
    if (unwritten === 0) await this.#saving;
    return unwritten;
  }

  /** Raises an alarm, unless this same damage was dismissed before. */
  async reportDamage(damage: Damage): Promise<void> {
    const { id, detail } = damage;
    if (this.#raised.has(id) || (await wasDismissed(this.#dataDir, damage))) return;
    this.setAlarm(id, { kind: 'journal-damaged', id, detail });
  }

  /** Only once the entry is flushed, so that a saved board is never ahead of the journal. */
  #save(entry: Entry): void {
    const board = this.#board;
    this.#savedAt = entry.seq;
    const flushed = this.journal.flushed();
    this.#saving = this.#saving.then(async () => {
      await flushed;
      if (this.journal.durable >= entry.seq) await this.#checkpoints.save(entry, board);
    });
  }

  #armWake(): void {
    const deadline = nextDeadline(this.#board);
    const tick = deadline > this.#wokeAt ? deadline : this.#wokeAt + RETRY_DEADLINE;
    if (tick === this.#wake?.tick) return;
    this.#wake?.cancel();
    this.#wake = undefined;
    if (tick === Number.POSITIVE_INFINITY) return;
    const cancel = this.#clock.after(tick - this.journal.now().tick, () =>
      survive('running a timer', () => this.#onWake(tick)),
    );
    this.#wake = { tick, cancel };
  }

  #onWake(tick: number): void {
    this.#wake = undefined;
    // A timer may fire a moment early, and the rebid timer must never.
    if (this.journal.now().tick >= tick) {
      this.#wokeAt = tick;
      survive('recording a timer', () => this.record({ type: 'timer' }));
    }
    if (!this.#closed) this.#armWake();
  }
}
