/** Retention and holds at the centre, as the rest of the station sees them. Nothing here waits long for the servers. */
import { setTimeout as sleep } from 'node:timers/promises';
import { DONE, type Reply, refuse } from '../../../../shared/bridge/commands.ts';
import { type HeldCall, originOf, wasPruned } from '../../../../shared/journal/pruning.ts';
import type { CentreHold, CentreHolds } from '../../../../shared/review/holds.ts';
import { SECOND } from '../../../../shared/time.ts';
import type { ReviewContext } from '../../review/desk.ts';
import type { Bus, Joined } from '../bus.ts';
import { isCopyOf } from '../journals/resume.ts';
import { HOLD_REASONS, PURGED, subjectOf } from '../names.ts';
import { decode, encode } from '../wire.ts';
import { HoldSharing, holdSubject, reasonSubject, type SharingOptions } from './hold-sharing.ts';
import { reasonSchema, tokenOf } from './messages.ts';
import { readPurged } from './purged.ts';
import { Purger } from './purger.ts';
import type { RegisteredHold } from './register.ts';
import { removeStored, storedSubjects } from './stored.ts';
import { termsOf } from './terms.ts';

/** The longest that a supervisor, or this workstation's own pruning, waits for the centre. */
const LONGEST_WAIT = 3 * SECOND;
const LOOK_INTERVAL = 50;

export class CentreRetention {
  readonly #bus: Bus;
  readonly #options: SharingOptions;
  readonly #sharing: HoldSharing;
  readonly #purger: Purger;

  constructor(bus: Bus, options: SharingOptions) {
    this.#bus = bus;
    this.#options = options;
    this.#sharing = new HoldSharing(bus, options);
    this.#purger = new Purger(bus, this.#sharing, { ...options, retentionDays: options.retention.days });
    options.retention.heldElsewhere = (signal): Promise<readonly HeldCall[]> => this.#heldElsewhere(signal);
  }

  /** Makes a pass now, on a machine that may. */
  purge(): Promise<void> {
    return this.#purger.run();
  }

  /** Nothing, while alone. The holds in this workstation's own journal are left out. */
  list(): Promise<CentreHolds | undefined> {
    const { register } = this.#sharing;
    return this.#briefly(async (joined) => {
      await this.#sharing.exchange(joined);
      const own = new Set(
        (await this.#options.retention.holds()).map((hold) => holdSubject(joined.member, hold)),
      );
      const others = register.standing().filter(({ subject }) => !own.has(subject));
      const heard = register.heardFrom([]);
      const { retentionDays, waitingFor } = termsOf(
        heard,
        Math.max(...heard.map(({ storedAt }) => storedAt)),
      );
      const holds = await Promise.all(others.map((hold) => this.#describe(joined, hold)));
      return { holds, retentionDays, waitingFor };
    });
  }

  /** Journals the release of a hold that `list` gave, with `note`, and then tells the centre. */
  async release(id: string, by: string, note: ReviewContext['note']): Promise<Reply> {
    const outcome = await this.#briefly(async (joined) => {
      await this.#sharing.exchange(joined);
      const held = this.#sharing.register.standing().find(({ subject }) => tokenOf(subject) === id);
      if (!held) return refuse('no-such-hold');
      if (!mayRelease(joined, held)) return refuse('hold-not-ours');
      await note({
        kind: 'release',
        hold: id,
        member: held.member,
        refs: held.said?.kind === 'held' ? held.said.refs : [],
      });
      if (joined.readsAll) {
        await joined.js.publish(subjectOf('released', joined.member, id), encode({ by }));
        // A reason may name a caller, and its workstation may never come back to empty it.
        await removeStored(joined.jsm, HOLD_REASONS, reasonSubject(held.subject));
      } else await this.#sharing.withdraw(joined, held.subject);
      return DONE;
    });
    return outcome ?? refuse('hold-out-of-reach');
  }

  /** Those of `refs` that the centre is not known to have purged. */
  async unpurged(refs: HeldCall['refs']): Promise<HeldCall['refs']> {
    const kept = await this.#briefly(async (joined) => {
      const copies = (await storedSubjects(joined.jsm, PURGED)).map((subject) => {
        const [member = '', token = ''] = subject.split('.').slice(3);
        return { member, token };
      });
      const gone = await Promise.all(
        refs.map(async ({ journal, key }) => {
          const copy = copies.findLast((each) => isCopyOf(each, journal));
          return copy !== undefined && wasPruned(await readPurged(joined, copy), key);
        }),
      );
      return refs.filter((_, index) => !gone[index]);
    });
    return kept ?? refs;
  }

  /** Sends a new hold or release at once, if it can. Otherwise it goes on joining. */
  async share(): Promise<void> {
    await this.#briefly((joined) => this.#sharing.exchange(joined));
  }

  async #describe(joined: Joined, held: RegisteredHold): Promise<CentreHold> {
    const { subject, member, said } = held;
    const stored = joined.readsAll
      ? await joined.jsm.streams.getMessage(HOLD_REASONS, { last_by_subj: reasonSubject(subject) })
      : null;
    const placed = said?.kind === 'held' ? said : undefined;
    return {
      id: tokenOf(subject),
      member,
      refs: placed?.refs ?? [],
      placedAt: placed ? originOf(placed.id).at : new Date(held.storedAt).toISOString(),
      why: stored ? decode(reasonSchema, stored.data) : undefined,
      releasable: mayRelease(joined, held),
    };
  }

  /** A start prunes at once, and would miss the holds that were placed while the station was off. */
  async #heldElsewhere(signal: AbortSignal): Promise<readonly HeldCall[]> {
    for (let waited = 0; waited < LONGEST_WAIT; waited += LOOK_INTERVAL) {
      const { status } = this.#bus;
      if (status.kind !== 'alone' || status.cause !== 'connecting') break;
      await sleep(LOOK_INTERVAL, undefined, { signal });
    }
    await this.share();
    return this.#sharing.elsewhere();
  }

  /** Nothing, when the centre is away, fails or is slow. */
  async #briefly<Result>(work: (joined: Joined) => Promise<Result>): Promise<Result | undefined> {
    const { joined } = this.#bus;
    if (!joined) return undefined;
    return Promise.race([work(joined), sleep(LONGEST_WAIT, undefined, { ref: false })]).catch(
      () => undefined,
    );
  }
}

function mayRelease({ readsAll, member }: Joined, held: RegisteredHold): boolean {
  return readsAll || held.member === member;
}
