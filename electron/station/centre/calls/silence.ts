/** A call that is known only from a colleague may have moved or ended unseen once nobody vouches for it. */
import { type Call, isHearsay, isLive } from '../../../../shared/calls/call.ts';
import type { Ledger } from '../../ledger.ts';

/** Of the accounts that a colleague repeats. */
const MAX_UNHEARD = 3;

/** A phone system that announced the call here will tell of its end. */
function restsOnColleague(call: Call): boolean {
  return isLive(call) && isHearsay(call) && !call.stale && (!call.phone || call.phone.elsewhere === true);
}

export class Silence {
  readonly #ledger: Ledger;
  /** How many rounds each call has gone unheard. */
  #rounds = new Map<string, number>();

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  /** False where the ALI pushes every call here too. */
  get awaitsWord(): boolean {
    return this.#rounds.size > 0;
  }

  heardOf(call: string): void {
    this.#rounds.delete(call);
  }

  /** Once in each interval at which accounts are repeated, joined or not. */
  round(): void {
    const waiting = this.#ledger.board.calls.filter(restsOnColleague);
    this.#rounds = new Map(waiting.map(({ key }) => [key, (this.#rounds.get(key) ?? 0) + 1]));
    for (const [call, rounds] of this.#rounds)
      if (rounds > MAX_UNHEARD) this.#ledger.record({ type: 'colleague-silent', call });
  }
}
