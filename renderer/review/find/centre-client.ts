/** The whole centre's calls, asked of the station, and whether they can be had just now. */
import type { Bridge } from '../../../shared/bridge/bridge.ts';
import type { CentreCommand } from '../../../shared/bridge/centre-questions.ts';
import type { Refusal, Result } from '../../../shared/bridge/commands.ts';
import type { SearchPage, SearchQuery } from '../../../shared/review/query.ts';
import type { CallSummary } from '../../../shared/review/summary.ts';
import { SECOND, type Undo } from '../../../shared/time.ts';
import { Refusing } from '../../bridge/refusing.ts';

/** How often the centre is tried while it is not `level`, and how often results are renewed while it is. */
const RETRY_INTERVAL = SECOND;
const RENEWAL_INTERVAL = 5 * SECOND;

export interface CentreStanding {
  readonly state: 'asking' | 'reading' | 'level' | 'failed';
  /** Why it failed. */
  readonly refusal?: Refusal;
  /** Rises whenever the same query might have another answer. */
  readonly version: number;
}

export class CentreClient {
  readonly #bridge: Pick<Bridge, 'request'>;
  readonly #listeners = new Set<() => void>();
  #standing: CentreStanding = { state: 'asking', version: 0 };

  constructor(bridge: Pick<Bridge, 'request'>) {
    this.#bridge = bridge;
  }

  readonly read = (): CentreStanding => this.#standing;

  readonly subscribe = (listener: () => void): Undo => {
    this.#listeners.add(listener);
    return (): void => void this.#listeners.delete(listener);
  };

  /** Tries the centre now, and again from time to time. */
  watch(): Undo {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wanted = true;
    const reach = async (): Promise<void> => {
      const reply = await this.#bridge.request({ type: 'reach-centre' });
      if (!wanted) return;
      if (reply.ok) this.#publish(reply.value.whole ? 'level' : 'reading');
      else this.#publish('failed', reply.refusal);
      timer = setTimeout(reach, this.#standing.state === 'level' ? RENEWAL_INTERVAL : RETRY_INTERVAL);
    };
    void reach();
    return (): void => {
      wanted = false;
      clearTimeout(timer);
    };
  }

  readonly page = async (query: SearchQuery, offset = 0): Promise<SearchPage> => {
    const reply = await this.#bridge.request({ type: 'search-centre', query, offset });
    if (!reply.ok) {
      this.#publish('failed', reply.refusal);
      throw new Refusing(reply.refusal);
    }
    if (!reply.value.whole && this.#standing.state !== 'reading') this.#publish('reading');
    return reply.value;
  };

  /** Waits for the centre's list to be read, and fails if any lot does, so that part of a selection never passes for all. */
  readonly all = (query: SearchQuery): AsyncIterable<CallSummary[]> => this.#lotsOf(query);

  async *#lotsOf(query: SearchQuery): AsyncIterable<CallSummary[]> {
    while (this.#standing.state === 'asking' || this.#standing.state === 'reading') {
      const { promise, resolve } = Promise.withResolvers<void>();
      await promise.finally(this.subscribe(resolve));
    }
    const { selection } = await this.#ask({ type: 'select-at-centre', query });
    for (let offset = 0; ; ) {
      const { summaries, last } = await this.#ask({ type: 'read-selection', selection, offset });
      yield [...summaries];
      if (last) return;
      offset += summaries.length;
    }
  }

  async #ask<Question extends CentreCommand>(question: Question): Promise<Result<Question>> {
    const reply = await this.#bridge.request(question);
    if (!reply.ok) throw new Refusing(reply.refusal);
    return reply.value;
  }

  #publish(state: CentreStanding['state'], refusal?: Refusal): void {
    this.#standing = { state, refusal, version: this.#standing.version + 1 };
    for (const listener of this.#listeners) listener();
  }
}
