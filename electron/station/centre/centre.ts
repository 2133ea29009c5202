/** All that a station does with the centre. It is loaded only where the settings name servers. */
import type { CentreStatus } from '../../../shared/centre/status.ts';
import type { Operator } from '../../../shared/journal/entry.ts';
import type { Clock } from '../../../shared/time.ts';
import type { Ledger } from '../ledger.ts';
import type { PsapSettings } from '../settings/psap-schema.ts';
import type { Settings } from '../settings/schema.ts';
import { Bus } from './bus.ts';
import { CallSharing } from './calls/call-sharing.ts';
import { claimRebid, type Lease } from './calls/rebid-lease.ts';
import { JournalSender } from './journals/sender.ts';
import { MissedSharing } from './missed/missed-sharing.ts';

export interface CentreOptions {
  readonly psap: PsapSettings;
  readonly settings: Settings;
  readonly dataDir: string;
  readonly release: string;
  /** Changes each time the station starts. */
  readonly run: string;
  readonly by: Operator;
  readonly ledger: Ledger;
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
  readonly #options: CentreOptions;
  readonly #missed: MissedSharing;
  readonly #journal: JournalSender;
  readonly #calls: CallSharing;

  constructor(options: CentreOptions) {
    this.#options = options;
    this.#missed = new MissedSharing(this.bus, options);
    this.#journal = new JournalSender(this.bus, options);
    this.#calls = new CallSharing(this.bus, options);
    this.bus.onChange = options.onChange;
  }

  get status(): CentreStatus {
    return this.bus.status;
  }

  /** How many flushed journal entries the centre lacks, once it has been asked. */
  get unsent(): number | undefined {
    return this.#journal.unsent;
  }

  /** Returns at once. */
  start(): void {
    const { psap, settings } = this.#options;
    this.bus.start(psap, unnamedMember(settings));
  }

  /** Called after any change to the ledger's board, alarms or log. */
  ledgerChanged(): void {
    this.#missed.boardChanged();
    this.#calls.boardChanged();
  }

  claimRebid(call: string, request: string): Promise<Lease | undefined> {
    const { clock, ledger } = this.#options;
    return claimRebid(this.bus, clock, { board: ledger.board, call, request });
  }

  /** After the ledger has closed. */
  async close(): Promise<void> {
    await this.#journal.finish();
    await this.bus.close();
  }
}
