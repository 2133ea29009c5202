/** Review of the whole centre's calls: read here if this machine may, and else asked of one that may. */
import { type Reply, refuse } from '../../../../shared/bridge/commands.ts';
import type { CentreSearch } from '../../../../shared/centre/catalogue.ts';
import type { SignedIn } from '../../review/session.ts';
import type { Bus } from '../bus.ts';
import type { CentreOptions } from '../centre.ts';
import { ANSWERING, Answering } from './answering.ts';
import { Archive } from './archive.ts';
import { Asking } from './asking.ts';
import type { Question } from './messages.ts';

export class CentreReview {
  readonly #bus: Bus;
  readonly #archive: Archive;
  /** So that a ticket and a password go with their sign-in. */
  readonly #askings = new WeakMap<SignedIn, Asking>();

  constructor(bus: Bus, search: CentreSearch, options: CentreOptions) {
    this.#bus = bus;
    this.#archive = new Archive(search, options);
    const answering = new Answering(bus, this.#archive, options);
    bus.whileJoined(ANSWERING, (joined) => answering.serve(joined));
  }

  async ask(question: Question, who: SignedIn): Promise<Reply> {
    const { joined, status } = this.#bus;
    if (!joined || status.kind !== 'joined') return refuse('centre-away');
    if (joined.readsAll) return this.#archive.answer(joined, question, joined.member);
    const asking = this.#askings.get(who) ?? new Asking(this.#bus, who);
    this.#askings.set(who, asking);
    return asking.ask(joined, question).catch(() => refuse('centre-away'));
  }
}
