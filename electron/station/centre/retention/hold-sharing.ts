/** Keeps this workstation's holds and the centre's in step. The journal is the record, so nothing waits in a queue. */
import type { HeldCall, Hold } from '../../../../shared/journal/pruning.ts';
import { type Clock, HOUR, SECOND } from '../../../../shared/time.ts';
import { journalFolder } from '../../journal/files.ts';
import type { Ledger } from '../../ledger.ts';
import { causeOf } from '../../plain-error.ts';
import type { Retention } from '../../retention/retention.ts';
import { wasReleased } from '../../retention/state.ts';
import { type Bus, type Joined, pause } from '../bus.ts';
import { subjectOf } from '../names.ts';
import { encode } from '../wire.ts';
import { readKnownHolds, saveKnownHolds } from './known-holds.ts';
import { tokenOf } from './messages.ts';
import { Register, type RegisteredHold } from './register.ts';

const PART = 'holds';
const EXCHANGE_INTERVAL = 2 * SECOND;
const CHECK_IN_INTERVAL = HOUR;

export interface SharingOptions {
  readonly dataDir: string;
  readonly ledger: Ledger;
  readonly retention: Retention;
  readonly clock: Clock;
}

/** It leaves out the journal's name, which a renamed or restored machine does not keep. */
export function holdSubject(member: string, { id, refs }: Pick<Hold, 'id' | 'refs'>): string {
  return subjectOf('holds', member, tokenOf(JSON.stringify([id, refs])));
}

export function reasonSubject(hold: string): string {
  return hold.replace('.holds.', '.reasons.');
}

export class HoldSharing {
  readonly register: Register;
  /** Tells this station from others that have had its member's name. */
  readonly token: string;
  readonly #options: SharingOptions;
  /** The centre's holds in this member's name that the journal neither has nor has released. */
  readonly #orphans = new Set<string>();
  #settled?: { readonly holds: readonly Hold[]; readonly changes: number };
  #elsewhere?: readonly HeldCall[];
  #saved?: readonly HeldCall[];
  #checkedInAt = Number.NEGATIVE_INFINITY;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(bus: Bus, options: SharingOptions) {
    this.#options = options;
    this.token = tokenOf(options.ledger.journal.workstation);
    this.register = new Register(() => bus.refusedMessages++);
    bus.whileJoined(PART, async (joined, signal) => {
      this.#checkedInAt = Number.NEGATIVE_INFINITY;
      while (!signal.aborted) {
        const due = options.clock.monotonic() - this.#checkedInAt >= CHECK_IN_INTERVAL;
        await (due || !this.register.checkIns.has(this.#subject(joined))
          ? this.checkIn(joined)
          : this.exchange(joined));
        // A failing disk leaves the holds in force in memory, and is tried again.
        await this.#inTurn(() => this.#save()).then(
          () => bus.failures.delete(PART),
          (error: unknown) => bus.failures.set(PART, causeOf(error)),
        );
        await pause(EXCHANGE_INTERVAL, signal);
      }
    });
  }

  /** The centre's holds that are not in this journal, as last heard. It keeps its identity until they change. */
  async elsewhere(): Promise<readonly HeldCall[]> {
    if (this.#elsewhere) return this.#elsewhere;
    const known = await readKnownHolds(this.#options.dataDir);
    this.#elsewhere ??= known;
    return this.#elsewhere;
  }

  /** Once it resolves, the centre has this journal's holds and releases, and `register` is whole. */
  exchange(joined: Joined): Promise<void> {
    return this.#inTurn(() => this.#exchange(joined));
  }

  /** Exchanges, and then says so. Gives the time by the servers' clock. */
  checkIn(joined: Joined): Promise<number> {
    const { clock, retention } = this.#options;
    return this.#inTurn(async () => {
      const at = new Date(clock.wall()).toISOString();
      const retentionDays = joined.readsAll ? (retention.days ?? null) : undefined;
      await this.#exchange(joined);
      await joined.js.publish(this.#subject(joined), encode({ at, retentionDays }));
      await this.register.catchUp(joined.jsm);
      const stored = this.register.checkIns.get(this.#subject(joined));
      if (!stored) throw new Error('the servers did not keep a check-in');
      this.#checkedInAt = clock.monotonic();
      return stored.storedAt;
    });
  }

  /** For a hold under this member's name. Its reason goes first, since nothing would come back for it. */
  async withdraw({ js }: Joined, subject: string): Promise<void> {
    await js.publish(reasonSubject(subject), encode({}));
    await js.publish(subject, encode({ kind: 'released' }));
  }

  #subject({ member }: Joined): string {
    return subjectOf('keeps', member, this.token);
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => undefined);
    return result;
  }

  async #exchange(joined: Joined): Promise<void> {
    const { register } = this;
    // Each turn reads back what the one before it wrote.
    for (;;) {
      await register.catchUp(joined.jsm);
      const holds = await this.#options.retention.holds();
      const { changes } = register;
      if (this.#settled?.holds === holds && this.#settled.changes === changes) return;
      const own = new Map(holds.map((hold) => [holdSubject(joined.member, hold), hold]));
      for (const [subject, hold] of own) await this.#send(joined, subject, hold);
      const others: HeldCall[] = [];
      for (const held of [...register.holds.values()]) {
        if (held.said?.kind !== 'held' || own.has(held.subject)) continue;
        if (held.member === joined.member && (await this.#isOver(held)))
          await this.withdraw(joined, held.subject);
        else if (!register.releaseOf(held)) others.push({ refs: held.said.refs });
      }
      if (JSON.stringify(others) !== JSON.stringify(this.#elsewhere)) this.#elsewhere = others;
      this.#settled = { holds, changes };
    }
  }

  async #send({ js }: Joined, subject: string, { id, refs, reason, by }: Hold): Promise<void> {
    const { ledger, retention } = this.#options;
    const held = this.register.holds.get(subject);
    const release = held && this.register.releaseOf(held);
    if (release) {
      retention.record({
        type: 'review',
        by: `${release.said?.by} (${release.member})`,
        act: { kind: 'release', hold: id },
      });
    } else if (held?.said?.kind !== 'held') {
      await js.publish(reasonSubject(subject), encode({ reason, by }));
      await js.publish(subject, encode({ kind: 'held', journal: ledger.journal.workstation, id, refs }));
    }
  }

  /** A journal that merely lacks a hold may be damaged or restored from an older copy, so only a release ends one. */
  async #isOver(held: RegisteredHold): Promise<boolean> {
    const { ledger, dataDir } = this.#options;
    if (this.register.releaseOf(held)) return true;
    const { subject, said } = held;
    if (said?.kind !== 'held' || this.#orphans.has(subject)) return false;
    const { seq } = ledger.journal;
    await ledger.journal.flushed();
    if (await wasReleased(journalFolder(dataDir), said.id)) return true;
    if (ledger.journal.durable >= seq) this.#orphans.add(subject);
    return false;
  }

  async #save(): Promise<void> {
    const holds = this.#elsewhere;
    if (!holds || holds === this.#saved) return;
    await saveKnownHolds(this.#options.dataDir, holds);
    this.#saved = holds;
  }
}
