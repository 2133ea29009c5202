/** All that a station does with the centre. It is loaded only where the settings name servers. */
import type { CentreStatus } from '../../../shared/centre/status.ts';
import type { Operator } from '../../../shared/journal/entry.ts';
import type { Clock } from '../../../shared/time.ts';
import type { Ledger } from '../ledger.ts';
import type { PsapSettings } from '../settings/psap-schema.ts';
import type { Settings } from '../settings/schema.ts';
import { Bus } from './bus.ts';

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

  constructor(options: CentreOptions) {
    this.#options = options;
    this.bus.onChange = options.onChange;
  }

  get status(): CentreStatus {
    return this.bus.status;
  }

  /** Returns at once. */
  start(): void {
    const { psap, settings } = this.#options;
    this.bus.start(psap, unnamedMember(settings));
  }

  /** Called after any change to the ledger's board, alarms or log. */
  ledgerChanged(): void {}

  /** After the ledger has closed. */
  async close(): Promise<void> {
    await this.bus.close();
  }
}
