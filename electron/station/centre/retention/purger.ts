/** The centre's retention, which a supervisor's machine with `retentionDays` carries out on joining and each hour. */
import type { Purge } from '../../../../shared/journal/pruning.ts';
import { type Clock, DAY, HOUR, MINUTE, type Undo } from '../../../../shared/time.ts';
import { journalFolder } from '../../journal/files.ts';
import type { Ledger } from '../../ledger.ts';
import { causeOf } from '../../plain-error.ts';
import { PRUNE_INTERVAL } from '../../retention/retention.ts';
import { dayAt, openCalls } from '../../retention/spared-days.ts';
import { Slices } from '../../slices.ts';
import type { Bus, Joined } from '../bus.ts';
import { type JournalCopy, listJournals } from '../journals/copies.ts';
import { entryFrom } from '../journals/resume.ts';
import { journalStream } from '../names.ts';
import { HeldDays } from './held-days.ts';
import type { HoldSharing } from './hold-sharing.ts';
import { purgeMember } from './purge.ts';
import { PATIENCE, termsOf } from './terms.ts';

/** Far more than clocks drift, and far less than the day by which a purge goes. */
const CLOCK_TOLERANCE = HOUR;

/** Ends a pass, to be planned again. */
class Overtaken extends Error {}

export interface PurgerOptions {
  readonly retentionDays: number | undefined;
  readonly dataDir: string;
  readonly ledger: Ledger;
  readonly clock: Clock;
}

async function listMembers({ jsm }: Joined): Promise<string[]> {
  const prefix = journalStream('');
  const members: string[] = [];
  for await (const name of jsm.streams.names())
    if (name.startsWith(prefix)) members.push(name.slice(prefix.length));
  return members;
}

export class Purger {
  readonly #bus: Bus;
  readonly #sharing: HoldSharing;
  readonly #options: PurgerOptions;
  readonly #heldDays = new HeldDays();
  #passing: Promise<void> = Promise.resolve();
  #cancel: Undo | undefined;
  /** Aborts when the latest connection ends. */
  #signal = AbortSignal.abort();

  constructor(bus: Bus, sharing: HoldSharing, options: PurgerOptions) {
    this.#bus = bus;
    this.#sharing = sharing;
    this.#options = options;
    bus.whileJoined('retention', (_, signal) => {
      this.#signal = signal;
      signal.addEventListener('abort', () => this.#cancel?.());
      return this.run();
    });
  }

  /** It never rejects: a failure stands as an alarm. Being alone is no failure. */
  run(): Promise<void> {
    const { retentionDays, ledger, clock } = this.#options;
    this.#passing = this.#passing.then(async () => {
      const { joined } = this.#bus;
      if (!joined?.readsAll || retentionDays === undefined) return;
      const cause = await this.#passUntilSettled(joined).then(() => undefined, causeOf);
      if (joined.nats.isClosed()) return;
      ledger.setAlarm(
        'centre-retention',
        cause === undefined ? undefined : { kind: 'retention-failing', cause: `at the centre, ${cause}` },
      );
      this.#cancel?.();
      this.#cancel = clock.after(PRUNE_INTERVAL, () => this.run());
    });
    return this.#passing;
  }

  async #passUntilSettled(joined: Joined): Promise<void> {
    for (;;) {
      try {
        return await this.#pass(joined);
      } catch (error) {
        if (!(error instanceof Overtaken)) throw error;
      }
    }
  }

  async #pass(joined: Joined): Promise<void> {
    const { ledger, clock } = this.#options;
    const { register } = this.#sharing;
    const now = await this.#sharing.checkIn(joined);
    const wrongBy = Math.abs(clock.wall() - now);
    if (wrongBy > CLOCK_TOLERANCE)
      throw new Error(`this machine's clock is ${Math.round(wrongBy / MINUTE)} minutes from the servers'`);

    const copies = new Map<string, JournalCopy[]>();
    for (const member of await listMembers(joined)) copies.set(member, await listJournals(joined, member));
    const writers = [...copies].flatMap(([member, each]) => (each.length > 0 ? member : []));

    const { changes } = register;
    const holds = register.standing().map(({ member, said }) => {
      if (said?.kind !== 'held') throw new Error(`a hold from ${member} cannot be read. Check the holds`);
      return said;
    });
    const { retentionDays, asOf, waitingFor } = termsOf(register.heardFrom(writers), now);
    if (retentionDays === undefined) return;
    if (now - asOf > PATIENCE + DAY) throw new Error(`a clock is behind, at ${waitingFor.join(' or ')}`);
    const firstKept = dayAt(asOf - retentionDays * DAY);
    const open = openCalls(ledger.board).map((key) => ({
      refs: [{ journal: ledger.journal.workstation, key }],
    }));
    const slices = new Slices(this.#signal);
    const spared = await this.#heldDays.find(
      joined,
      [...copies.values()].flat(),
      [...holds, ...open],
      firstKept,
      slices,
    );

    const order = {
      connection: joined,
      writer: this.#sharing.token,
      retentionDays,
      now,
      firstKept,
      slices,
      spared,
      journal: (purge: Purge): Promise<void> => this.#journal(purge),
      confirm: async (): Promise<void> => {
        await this.#sharing.exchange(joined);
        const terms = termsOf(register.heardFrom(writers), now);
        if (register.changes !== changes || terms.retentionDays !== retentionDays || terms.asOf < asOf)
          throw new Overtaken();
      },
    };
    const failures: string[] = [];
    for (const [member, each] of copies) {
      await purgeMember(order, member, each).catch((error: unknown) => {
        if (error instanceof Overtaken) throw error;
        failures.push(`${member}: ${causeOf(error)}`);
      });
    }
    if (failures.length > 0) throw new Error(failures[0]);
  }

  /** An entry counts only once it can be read back: a failing disk drops entries, and settles a flush unflushed. */
  async #journal(purge: Purge): Promise<void> {
    const { ledger, dataDir } = this.#options;
    const entry = ledger.record(purge);
    await ledger.journal.flushed();
    if (entry && ledger.journal.durable >= entry.seq) {
      const stored = await entryFrom(journalFolder(dataDir), entry.seq);
      if (stored?.hash === entry.hash) return;
    }
    throw new Error('the journal has not taken the record of it');
  }
}
