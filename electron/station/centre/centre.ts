/** All that a station does with the centre. It is loaded only where the settings name servers. */
import type { CentreStatus } from '../../../shared/centre/status.ts';
import type { Operator } from '../../../shared/journal/entry.ts';
import type { Clock } from '../../../shared/time.ts';
import type { CentreVitals } from '../health/centre-vitals.ts';
import type { Ledger } from '../ledger.ts';
import type { Retention } from '../retention/retention.ts';
import type { PsapSettings } from '../settings/psap-schema.ts';
import type { Settings } from '../settings/schema.ts';
import { Bus } from './bus.ts';
import { CallSharing } from './calls/call-sharing.ts';
import { claimRebid, type Lease } from './calls/rebid-lease.ts';
import { listCalls } from './catalogue/publisher.ts';
import { CatalogueSearch } from './catalogue/search.ts';
import { JournalSender } from './journals/sender.ts';
import { MissedSharing } from './missed/missed-sharing.ts';
import { CentreRetention } from './retention/centre-retention.ts';
import { CentreReview } from './review/centre-review.ts';
import { RoomAnnouncer } from './room/announcer.ts';
import { keepOnRoster } from './room/roster.ts';
import { RoomWatch } from './room/watch.ts';

export interface CentreOptions {
  readonly psap: PsapSettings;
  readonly settings: Settings;
  readonly dataDir: string;
  readonly release: string;
  /** Changes each time the station starts. */
  readonly run: string;
  readonly by: Operator;
  readonly ledger: Ledger;
  readonly retention: Retention;
  readonly clock: Clock;
  /** Called after any change to what a screen shows of the centre. */
  readonly onChange: () => void;
}

/** A member's name on servers that ask for no credentials. */
export function unnamedMember({ position }: Pick<Settings, 'position'>): string {
  return `position-${position === '*' ? 'all' : position}`;
}

export class Centre {
  readonly bus = new Bus();
  readonly search: CatalogueSearch;
  readonly review: CentreReview;
  readonly room: RoomWatch;
  readonly retention: CentreRetention;
  readonly #options: CentreOptions;
  readonly #announcer: RoomAnnouncer;
  readonly #missed: MissedSharing;
  readonly #journal: JournalSender;
  readonly #calls: CallSharing;

  constructor(options: CentreOptions) {
    this.#options = options;
    this.#missed = new MissedSharing(this.bus, options);
    this.#journal = new JournalSender(this.bus, options);
    this.#calls = new CallSharing(this.bus, options);
    this.#announcer = new RoomAnnouncer(this.bus, options, () => this.unsent);
    this.room = new RoomWatch(this.bus, options.clock);
    keepOnRoster(this.bus, { position: options.settings.position, release: options.release });
    this.retention = new CentreRetention(this.bus, options);
    this.search = new CatalogueSearch(this.bus, options);
    this.review = new CentreReview(this.bus, this.search, options);
    listCalls(this.bus, options);
    this.bus.onChange = options.onChange;
  }

  get status(): CentreStatus {
    return this.bus.status;
  }

  /** How many flushed journal entries the centre lacks, once it has been asked. */
  get unsent(): number | undefined {
    return this.#journal.unsent;
  }

  vitals(): CentreVitals {
    const { status, failures, refusedMessages } = this.bus;
    const state = status.kind === 'joined' ? status.kind : status.cause;
    return { state, failing: [...failures.keys()].sort(), refusedMessages, unsentEntries: this.unsent };
  }

  /** Returns at once. */
  start(): void {
    const { psap, settings } = this.#options;
    this.bus.start(psap, unnamedMember(settings));
    this.search.start();
  }

  /** Called after any change to the ledger's board, alarms or log. */
  ledgerChanged(): void {
    this.#missed.boardChanged();
    this.#calls.boardChanged();
    this.#announcer.changed();
  }

  claimRebid(call: string, request: string): Promise<Lease | undefined> {
    const { clock, ledger } = this.#options;
    return claimRebid(this.bus, clock, { board: ledger.board, call, request });
  }

  /** After the ledger has closed. */
  async close(): Promise<void> {
    this.room.close();
    this.#announcer.close();
    this.#calls.close();
    await this.#journal.finish();
    await Promise.all([this.search.close(), this.bus.close()]);
  }
}
