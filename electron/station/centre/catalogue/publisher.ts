/**
 * Lists this station's calls and lookups in the catalogue.
 *
 * The ALI pushes every call to every workstation, and none can know whether another will list it. So all offer it,
 * under a message ID that they work out alike, and the servers keep the first offer only. A workstation that had a
 * part in the call offers first, and insists if it is too late.
 */
import { hash } from 'node:crypto';
import type { Call, Lookup } from '../../../../shared/calls/call.ts';
import { COPY_WINDOW, plainPosition, showsAt } from '../../../../shared/calls/identity.ts';
import type { Listing } from '../../../../shared/centre/catalogue.ts';
import type { Seat } from '../../../../shared/journal/entry.ts';
import type { LogChanges } from '../../../../shared/log/rows.ts';
import { isCall } from '../../../../shared/review/history.ts';
import { summariseCall, summariseLookup } from '../../../../shared/review/summary.ts';
import { SECOND } from '../../../../shared/time.ts';
import type { Ledger } from '../../ledger.ts';
import { SpareSlices } from '../../slices.ts';
import { type Bus, type Joined, pause } from '../bus.ts';
import { LogFollower } from '../follow-log.ts';
import { CALLS } from '../names.ts';
import { encodeListing, subjectFor } from './listing.ts';

const WORK = 'listing calls';

/** How long a bystander leaves a new record to the workstation that has the call. If that is slower, both list it. */
const HEAD_START = SECOND;

/** More than a board holds. A call that is forgotten is at worst listed again. */
const MAX_REMEMBERED = 2000;

/** A call with no position is on every screen, so holding one is no part in it. */
function hadPart(call: Call, positions: readonly string[], seat: Seat): boolean {
  if (call.missed) return call.missed.handled !== undefined && !call.missed.handled.elsewhere;
  if (call.taken || call.rebids.some(({ elsewhere }) => !elsewhere)) return true;
  return positions.some((position) => showsAt(seat, position));
}

/** The same at each workstation that was pushed the same records. With no answer time, a caller's attempts are alike. */
function offerId({ reports, position, answeredAt, opened, missed }: Call): string {
  const pushed = reports.filter(({ answers }) => answers === undefined).map(({ digest }) => digest);
  const attempt = answeredAt ?? reports[0]?.sentAt ?? Math.floor(Date.parse(opened.at) / COPY_WINDOW);
  const content = [pushed.sort(), plainPosition(position), attempt, missed?.repeat];
  return hash('sha256', JSON.stringify(content), 'base64url').slice(0, 22);
}

interface Offer {
  readonly listing: Listing;
  /** Changes with the row's facts and the call's locations, and not with a copy, a timer or the call's end. */
  readonly state: string;
  readonly id?: string;
  readonly insists: boolean;
  /** Its last record has only just come. */
  readonly fresh: boolean;
}

class Publisher {
  readonly #ledger: Ledger;
  /** The state in which each recent call was last offered to `#store`, by key. */
  readonly #offered = new Map<string, string>();
  #store?: string;
  /** The board's calls have been offered as they stood at this entry. */
  #ahead = 0;

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  async checkStore({ jsm }: Joined): Promise<string> {
    const store = new Date((await jsm.streams.info(CALLS)).created).toJSON();
    if (store !== this.#store) {
      this.#offered.clear();
      this.#ahead = 0;
    }
    this.#store = store;
    return store;
  }

  #offerOf(subject: Call | Lookup): Offer {
    const { board, journal } = this.#ledger;
    const row = isCall(subject) ? summariseCall(subject) : summariseLookup(subject);
    const insists = !isCall(subject) || hadPart(subject, row.positions, board.seat);
    const decisions = subject.reports.map(({ decision }) => decision);
    return {
      listing: { journal: journal.workstation, row },
      state: hash('sha256', JSON.stringify([{ ...row, revision: 0 }, decisions, insists])),
      id: isCall(subject) ? offerId(subject) : undefined,
      insists,
      fresh: subject.reports.some(({ received }) => journal.now().tick - received.tick < HEAD_START),
    };
  }

  /** What has changed on the board since `through` goes first, so that a live call does not wait for a long history. */
  async list(changes: LogChanges, through: number, joined: Joined, signal: AbortSignal): Promise<void> {
    const { board, journal } = this.#ledger;
    const slices = new SpareSlices(signal, journal);
    const { durable } = journal;
    const newer = [...board.calls, ...board.missed, ...board.lookups].filter(
      ({ revision }) => revision > Math.max(through, this.#ahead) && revision <= durable,
    );
    const rest = [...changes.calls, ...changes.lookups].filter(
      ({ key }) => !newer.some((each) => each.key === key),
    );
    const bystanding: Offer[] = [];
    for (const subject of [...newer, ...rest]) {
      if (slices.spent) await slices.next();
      const offer = this.#offerOf(subject);
      if (this.#offered.get(subject.key) === offer.state) continue;
      if (offer.fresh && !offer.insists) bystanding.push(offer);
      else await this.#publish(offer, joined);
    }
    if (bystanding.length > 0) await pause(HEAD_START, signal);
    for (const offer of bystanding) await this.#publish(offer, joined);
    this.#ahead = durable;
  }

  async #publish({ listing, state, id, insists }: Offer, { js, member }: Joined): Promise<void> {
    const [subject, data] = [subjectFor(member, listing), encodeListing(listing)];
    const { duplicate } = await js.publish(subject, data, { msgID: id });
    if (duplicate && insists) await js.publish(subject, data);
    this.#offered.set(listing.row.key, state);
    const [oldest = ''] = this.#offered.keys();
    if (this.#offered.size > MAX_REMEMBERED) this.#offered.delete(oldest);
  }
}

/** Before the bus starts. */
export function listCalls(
  bus: Bus,
  { ledger, dataDir }: { readonly ledger: Ledger; readonly dataDir: string },
): void {
  const publisher = new Publisher(ledger);
  const follower = new LogFollower(ledger, dataDir, 'catalogue');
  bus.whileJoined(WORK, (joined, signal) =>
    follower.follow(
      {
        store: () => publisher.checkStore(joined),
        take: (changes, through) => publisher.list(changes, through, joined, signal),
        gotOn: () => bus.failures.delete(WORK),
      },
      signal,
    ),
  );
}
