/** What a station has counted since it started. It is on the message path, so it only ever adds to a number. */
import type { Entry } from '../../../shared/journal/entry.ts';

/** In milliseconds. The last is the ALI's deadline (BID-0013 section 7.4.2). */
const ACKNOWLEDGEMENT_BOUNDS = [5, 10, 25, 50, 100, 250, 500, 1000, 2000];

export interface Counts {
  readonly received: Readonly<Record<string, number>>;
  readonly actions: Readonly<Record<string, number>>;
  readonly flawed: number;
  readonly sent: number;
  readonly linkLosses: number;
  readonly refusedConnections: number;
  readonly acknowledgements: {
    readonly count: number;
    readonly milliseconds: number;
    /** How many took no longer than each bound. */
    readonly within: readonly { readonly bound: number; readonly count: number }[];
  };
}

export class Tally implements Counts {
  /** These start at zero, since Prometheus sees no increase in a series that first appears at one. */
  readonly received: Record<string, number> = {
    session: 0,
    record: 0,
    'call-ended': 0,
    alert: 0,
    'request-rejected': 0,
    unreadable: 0,
  };
  readonly actions: Record<string, number> = { rebid: 0, 'look-up': 0 };
  flawed = 0;
  sent = 0;
  linkLosses = 0;
  refusedConnections = 0;
  readonly acknowledgements = {
    count: 0,
    milliseconds: 0,
    within: ACKNOWLEDGEMENT_BOUNDS.map((bound) => ({ bound, count: 0 })),
  };

  count(entry: Entry): void {
    if (entry.type === 'received') {
      const { news } = entry;
      const kind = news?.kind ?? 'session';
      this.received[kind] = (this.received[kind] ?? 0) + 1;
      if (news && 'flaws' in news && news.flaws?.length) this.flawed++;
    } else if (entry.type === 'action') {
      this.actions[entry.action.kind] = (this.actions[entry.action.kind] ?? 0) + 1;
    } else if (entry.type === 'sent') this.sent++;
    else if (entry.type === 'link-down') this.linkLosses++;
    else if (entry.type === 'connection-refused') this.refusedConnections += 1 + entry.unrecorded;
  }

  acknowledged(milliseconds: number): void {
    this.acknowledgements.count++;
    this.acknowledgements.milliseconds += milliseconds;
    for (const bucket of this.acknowledgements.within) if (milliseconds <= bucket.bound) bucket.count++;
  }
}
