/** Searches every journal's log. It keeps in memory only what a search compares, and reads the rest for each page. */
import { Dexie } from 'dexie';
import { type JournalRow, mergeRows } from '../../../shared/review/merge.ts';
import { PAGE_SIZE, type SearchPage, type SearchQuery } from '../../../shared/review/query.ts';
import { SearchIndex } from '../../../shared/review/search-index.ts';
import type { CallRef, CallSummary } from '../../../shared/review/summary.ts';
import { lastStored, type Summaries } from '../../log/summaries.ts';

/** A search waits for one lot at most. */
const ROWS_A_LOT = 2000;
const LAST_KEY = '\uffff';

interface Source {
  readonly database: Dexie;
  readonly summaries: Summaries;
  /** The last write that the index has. */
  stored: number;
}

export interface Selection {
  /** Nothing, after the last lot. */
  next(): Promise<CallSummary[] | undefined>;
}

export class Finder {
  readonly #index = new SearchIndex();
  readonly #sources = new Map<string, Source>();

  /** Brings the index level with one log. `onLot` is told whenever a long reading has more to search. */
  async follow(journal: string, databaseName: string, onLot: () => unknown): Promise<void> {
    const known = this.#sources.get(journal);
    if (known?.database.isOpen() && (await this.#readChanges(journal, known))) return;
    this.forget(journal);
    try {
      await this.#readAll(journal, databaseName, onLot);
    } catch (error) {
      this.forget(journal);
      throw error;
    }
  }

  forget(journal: string): void {
    this.#sources.get(journal)?.database.close();
    this.#sources.delete(journal);
    this.#index.drop(journal);
  }

  async page(query: SearchQuery, offset: number): Promise<SearchPage> {
    const found = this.#index.find(query);
    return { total: found.length, summaries: await this.#read(found.slice(offset, offset + PAGE_SIZE)) };
  }

  /** The calls that match now, whatever arrives while they are read. */
  select(query: SearchQuery): Selection {
    const found = this.#index.find(query);
    return { next: async () => (found.length > 0 ? this.#read(found.splice(0, ROWS_A_LOT)) : undefined) };
  }

  async #readAll(journal: string, databaseName: string, onLot: () => unknown): Promise<void> {
    // Opened with no schema, so that only the screen ever makes or upgrades a log.
    const database = await new Dexie(databaseName, { autoOpen: false }).open();
    const summaries: Summaries = database.table('summaries');
    const source: Source = { database, summaries, stored: await lastStored(summaries) };
    this.#sources.set(journal, source);
    // A key begins with its time, so the latest calls can be found first.
    for (let before: string | undefined = LAST_KEY; before !== undefined; ) {
      const rows: JournalRow['row'][] = await summaries
        .where('key')
        .below(before)
        .reverse()
        .limit(ROWS_A_LOT)
        .toArray();
      this.#index.put(journal, rows);
      before = rows.at(-1)?.key;
      await onLot();
    }
    this.#index.tidy();
  }

  /** False when rows have been deleted, which leaves no trace but in the count. */
  async #readChanges(journal: string, source: Source): Promise<boolean> {
    const { database, summaries } = source;
    const [rows, count] = await database.transaction('r', summaries, () =>
      Promise.all([summaries.where('stored').above(source.stored).toArray(), summaries.count()]),
    );
    this.#index.put(journal, rows);
    source.stored = rows.at(-1)?.stored ?? source.stored;
    return count === this.#index.countOf(journal);
  }

  async #read(calls: readonly (readonly CallRef[])[]): Promise<CallSummary[]> {
    const rows = new Map<CallRef, JournalRow>();
    const byJournal = Map.groupBy(calls.flat(), ({ journal }) => journal);
    await Promise.all(
      [...byJournal].map(async ([journal, refs]) => {
        const source = this.#sources.get(journal);
        if (!source) throw new Error(`The log of ${journal} was closed while it was being read`);
        const stored = await source.summaries.bulkGet(refs.map(({ key }) => key));
        for (const [index, ref] of refs.entries()) {
          if (!stored[index]) continue;
          const { stored: _, ...row } = stored[index];
          rows.set(ref, { journal, row });
        }
      }),
    );
    return calls.flatMap((refs) => mergeRows(refs.flatMap((ref) => rows.get(ref) ?? [])) ?? []);
  }
}
