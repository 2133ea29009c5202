import { randomUUID } from 'node:crypto';
import type { Clock } from '../../../../shared/time.ts';

/** Keeps things for a time, each under a token that nobody can guess and that only its owner can use. */
export class Cloakroom<Thing> {
  readonly #clock: Clock;
  readonly #life: number;
  readonly #room: number;
  readonly #kept = new Map<
    string,
    { readonly owner: string; readonly thing: Thing; readonly until: number }
  >();

  constructor(clock: Clock, { life, room }: { readonly life: number; readonly room: number }) {
    this.#clock = clock;
    this.#life = life;
    this.#room = room;
  }

  /** When it is full, the thing that was left longest ago goes. Given a `token`, it starts that one's time again. */
  leave(owner: string, thing: Thing, token: string = randomUUID()): string {
    const now = this.#clock.monotonic();
    this.#kept.delete(token);
    for (const [other, { until }] of this.#kept)
      if (until <= now || this.#kept.size >= this.#room) this.#kept.delete(other);
    this.#kept.set(token, { owner, thing, until: now + this.#life });
    return token;
  }

  find(owner: string, token: string): Thing | undefined {
    const kept = this.#kept.get(token);
    return kept?.owner === owner && this.#clock.monotonic() < kept.until ? kept.thing : undefined;
  }

  remove(token: string): void {
    this.#kept.delete(token);
  }
}
