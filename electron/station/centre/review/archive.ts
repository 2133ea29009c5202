/** Answers Review's questions from the centre's stores, on a machine that may read them. */
import { type Reply, refuse } from '../../../../shared/bridge/commands.ts';
import type { CentreSearch, CentreSelection } from '../../../../shared/centre/catalogue.ts';
import type { SearchQuery } from '../../../../shared/review/query.ts';
import { MINUTE } from '../../../../shared/time.ts';
import { Turns } from '../../../../shared/turns.ts';
import { Slices } from '../../slices.ts';
import type { CentreOptions } from '../centre.ts';
import type { Connection } from '../dial.ts';
import { Cloakroom } from './cloakroom.ts';
import { historyInCopy, locationsInCopy } from './copied-calls.ts';
import type { Question } from './messages.ts';

/** Packing or checking this many takes a few milliseconds. */
const CALLS_A_LOT = 200;

const NO_CALLS: SearchQuery = { from: 0, to: 0 };

export class Archive {
  readonly #search: CentreSearch;
  readonly #selections: Cloakroom<CentreSelection>;
  readonly #slices: () => Slices;
  readonly #folds = new Turns();

  constructor(search: CentreSearch, { clock, ledger }: CentreOptions) {
    this.#slices = (): Slices => new Slices(undefined, ledger.journal);
    this.#search = search;
    this.#selections = new Cloakroom(clock, { life: MINUTE, room: 16 });
  }

  /** It never rejects. `asker` is a member, which alone can read the selections that it makes. */
  answer(connection: Connection, question: Question, asker: string): Promise<Reply> {
    return this.#answer(connection, question, asker).catch(() => refuse('centre-failed'));
  }

  async #answer(connection: Connection, question: Question, asker: string): Promise<Reply> {
    switch (question.type) {
      case 'reach-centre': {
        const page = await this.#page(NO_CALLS, 0);
        return page.ok ? { ok: true, value: { whole: page.value.whole } } : page;
      }
      case 'search-centre':
        return this.#page(question.query ?? {}, question.offset);
      case 'select-at-centre': {
        const selection = await this.#search.select(question.query ?? {});
        if (selection.completeness.kind !== 'complete') return refuse('centre-failed');
        return { ok: true, value: { selection: this.#selections.leave(asker, selection) } };
      }
      case 'read-selection':
        return this.#readSelection(asker, question.selection, question.offset);
      case 'read-history':
        return this.#folds.take(() => historyInCopy(connection, question, this.#slices()));
      case 'read-centre-locations':
        return this.#folds.take(() => locationsInCopy(connection, question, this.#slices()));
    }
  }

  async #page(query: SearchQuery, offset: number): Promise<Reply<{ readonly whole: boolean }>> {
    const { completeness, ...page } = await this.#search.page(query, offset);
    const whole = completeness.kind === 'complete';
    return whole || completeness.kind === 'reading'
      ? { ok: true, value: { ...page, whole } }
      : refuse('centre-failed');
  }

  async #readSelection(asker: string, token: string, offset: number): Promise<Reply> {
    const selection = this.#selections.find(asker, token);
    if (!selection) return refuse('centre-failed');
    const last = offset + CALLS_A_LOT >= selection.total;
    if (last) this.#selections.remove(token);
    else this.#selections.leave(asker, selection, token);
    return { ok: true, value: { summaries: await selection.read(offset, CALLS_A_LOT), last } };
  }
}
