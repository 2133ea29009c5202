import { nameKey } from '../../../shared/review/access.ts';
import { type Clock, MINUTE, SECOND } from '../../../shared/time.ts';
import type { Supervisor } from '../settings/supervisors-schema.ts';
import { isPassword, readHash } from './password.ts';

/** Anyone mistypes. The wait starts with the failure after these, and doubles with each one. */
const FREE_FAILURES = 2;
const FIRST_WAIT = 5 * SECOND;
const LONGEST_WAIT = MINUTE;

export type Attempt =
  | { readonly kind: 'right'; readonly name: string }
  /** The name is empty unless it is a supervisor's. */
  | { readonly kind: 'wrong'; readonly name: string }
  | { readonly kind: 'too-soon' };

/** Checks one password at a time. Failures are counted for the station, so no name or screen has tries of its own. */
export class PasswordCheck {
  readonly #supervisors: readonly Supervisor[];
  readonly #clock: Clock;
  #failures = 0;
  #notBefore = Number.NEGATIVE_INFINITY;
  #busy = false;

  constructor(supervisors: readonly Supervisor[], clock: Clock) {
    this.#supervisors = supervisors;
    this.#clock = clock;
  }

  async attempt(name: string, password: string): Promise<Attempt> {
    if (this.#busy || this.#clock.monotonic() < this.#notBefore) return { kind: 'too-soon' };
    const known = this.#supervisors.find((each) => nameKey(each.name) === nameKey(name));
    // An unknown name costs the same work, so that the time taken does not tell which names exist.
    const hash = readHash((known ?? this.#supervisors[0])?.hash ?? '');
    this.#busy = true;
    try {
      if (hash && (await isPassword(password, hash)) && known) {
        this.#failures = 0;
        return { kind: 'right', name: known.name };
      }
    } finally {
      this.#busy = false;
    }
    const doublings = this.#failures++ - FREE_FAILURES;
    if (doublings >= 0) {
      this.#notBefore = this.#clock.monotonic() + Math.min(FIRST_WAIT * 2 ** doublings, LONGEST_WAIT);
    }
    return { kind: 'wrong', name: known?.name ?? '' };
  }
}
