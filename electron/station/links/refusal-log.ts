import type { LinkEvent } from '../../../shared/journal/entry.ts';
import { MINUTE, type Undo } from '../../../shared/time.ts';
import type { LinkContext } from './link.ts';

type Refusal = Omit<Extract<LinkEvent, { type: 'connection-refused' }>, 'type' | 'unrecorded'>;

const ENTRIES_A_MINUTE = 10;

/** Journals refused connections at a bounded rate, so that a port scan cannot fill the disk. The rest are counted. */
export class RefusalLog {
  readonly #context: LinkContext;
  #count = 0;
  #latest: Refusal | undefined;
  #cancel: Undo | undefined;

  constructor(context: LinkContext) {
    this.#context = context;
  }

  add(refusal: Refusal): void {
    this.#cancel ??= this.#context.clock.after(MINUTE, () => this.flush());
    if (++this.#count > ENTRIES_A_MINUTE) this.#latest = refusal;
    else this.#context.record({ type: 'connection-refused', ...refusal, unrecorded: 0 });
  }

  /** Ends the minute, with one entry for all that it held back. */
  flush(): void {
    const unrecorded = this.#count - ENTRIES_A_MINUTE - 1;
    if (this.#latest) this.#context.record({ type: 'connection-refused', ...this.#latest, unrecorded });
    this.#cancel?.();
    this.#cancel = undefined;
    this.#latest = undefined;
    this.#count = 0;
  }
}
